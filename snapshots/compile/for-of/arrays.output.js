// options: assume-arrays
var list = [1, 2, 3], later = [];
// Leads the loop.
for (var _i = 0, list_1 = list; _i < list_1.length; _i++) { // Trails the brace.
    var item = list_1[_i];
    console.log(item);
} // Trails the loop.
function pairs(table) {
    var last;
    var _loop_1 = function (key, row) {
        for (var _e = 0, _f = row.slice(0); _e < _f.length; _e++) {
            last = _f[_e];
            if (last > 1)
                return "continue-rows";
            later.push(function () { return key + last; });
        }
    };
    rows: for (var _i = 0, table_1 = table; _i < table_1.length; _i++) {
        var _a = table_1[_i], key = _a[0], row = _a[1];
        var state_1 = _loop_1(key, row);
        switch (state_1) {
            case "continue-rows": continue rows;
        }
    }
    for (var _b = 0, _c = [{ id: 1, size: 2 }]; _b < _c.length; _b++) {
        var _d = _c[_b];
        var id = _d.id, others = __rest(_d, ["id"]);
        console.log(id, others);
    }
    while (later.length)
        later.splice(0).forEach(function (read) {
            for (var _i = 0, _a = read(); _i < _a.length; _i++) {
                var letter = _a[_i];
                console.log(letter);
            }
        });
}
pairs([["a", list], ["b", [0]]]);
