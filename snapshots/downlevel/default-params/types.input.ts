function pad(text: string, width = 4, fill: string = " ") {
    return text + fill + width;
}
console.log(pad("a"));
