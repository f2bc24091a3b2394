var theme = "light";
function paint(chosen = theme) { var theme = "dark"; return chosen; }
console.log(paint());
