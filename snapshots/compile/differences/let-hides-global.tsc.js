function parse(text) {
    if (!text) {
        var JSON = "none";
        return JSON;
    }
    return JSON.parse(text);
}
console.log(parse("1"));
