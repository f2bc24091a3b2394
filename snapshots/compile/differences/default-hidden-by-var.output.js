var theme = "light";
function paint(chosen) {
    if (chosen === void 0) { chosen = theme; }
    var theme_1 = "dark";
    return chosen;
}
console.log(paint());
