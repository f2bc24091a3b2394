var who = { toString: function () { return "text"; }, valueOf: function () { return 0; } };
console.log("plain", "".concat(who), "a".concat(1).concat(2, "b"), "".concat(1 + 2, " \u00E9 \uD83D\uDE00 \"quoted\"").length, "two\nlines ".concat((0, "in".concat("ner"))));
