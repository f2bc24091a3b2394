function parse(text) {
    if (!text) {
        var JSON_1 = "none";
        return JSON_1;
    }
    return JSON.parse(text);
}
console.log(parse("1"));
