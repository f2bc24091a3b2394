function pad(text: string, width?: number, fill?: string) {
    if (width === void 0) { width = 4; }
    if (fill === void 0) { fill = " "; }
    return text + fill + width;
}
console.log(pad("a"));
