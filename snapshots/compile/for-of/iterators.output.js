var e_1, _a, _b, e_2, _c;
var list = [1, 2, 3], later = [];
try {
    // Leads the loop.
    for (var list_1 = __values(list), list_1_1 = list_1.next(); !list_1_1.done; list_1_1 = list_1.next()) { // Trails the brace.
        var item = list_1_1.value;
        console.log(item);
    } // Trails the loop.
}
catch (e_1_1) { e_1 = { error: e_1_1 }; }
finally {
    try {
        if (list_1_1 && !list_1_1.done && (_a = list_1.return)) _a.call(list_1);
    }
    finally { if (e_1) throw e_1.error; }
}
function pairs(table) {
    var e_3, _a, e_4, _b;
    var last;
    var _loop_1 = function (key, row) {
        var e_5, _g;
        try {
            for (var _h = (e_5 = void 0, __values(row.slice(0))), _j = _h.next(); !_j.done; _j = _h.next()) {
                last = _j.value;
                if (last > 1)
                    return "continue-rows";
                later.push(function () { return key + last; });
            }
        }
        catch (e_5_1) { e_5 = { error: e_5_1 }; }
        finally {
            try {
                if (_j && !_j.done && (_g = _h.return)) _g.call(_h);
            }
            finally { if (e_5) throw e_5.error; }
        }
    };
    try {
        rows: for (var table_1 = __values(table), table_1_1 = table_1.next(); !table_1_1.done; table_1_1 = table_1.next()) {
            var _c = __read(table_1_1.value, 2), key = _c[0], row = _c[1];
            var state_1 = _loop_1(key, row);
            switch (state_1) {
                case "continue-rows": continue rows;
            }
        }
    }
    catch (e_3_1) { e_3 = { error: e_3_1 }; }
    finally {
        try {
            if (table_1_1 && !table_1_1.done && (_a = table_1.return)) _a.call(table_1);
        }
        finally { if (e_3) throw e_3.error; }
    }
    try {
        for (var _d = __values([{ id: 1, size: 2 }]), _e = _d.next(); !_e.done; _e = _d.next()) {
            var _f = _e.value;
            var id = _f.id, others = __rest(_f, ["id"]);
            console.log(id, others);
        }
    }
    catch (e_4_1) { e_4 = { error: e_4_1 }; }
    finally {
        try {
            if (_e && !_e.done && (_b = _d.return)) _b.call(_d);
        }
        finally { if (e_4) throw e_4.error; }
    }
    while (later.length)
        later.splice(0).forEach(function (read) {
            var e_6, _a;
            try {
                for (var _b = (e_6 = void 0, __values(read())), _c = _b.next(); !_c.done; _c = _b.next()) {
                    var letter = _c.value;
                    console.log(letter);
                }
            }
            catch (e_6_1) { e_6 = { error: e_6_1 }; }
            finally {
                try {
                    if (_c && !_c.done && (_a = _b.return)) _a.call(_b);
                }
                finally { if (e_6) throw e_6.error; }
            }
        });
}
pairs([["a", list], ["b", [0]]]);
var endless = (_b = {}, _b[Symbol.iterator] = function () { return ({ next: function () { return ({}); }, return: function () { return (console.log("closed"), {}); } }); }, _b);
try {
    for (var endless_1 = __values(endless), endless_1_1 = endless_1.next(); !endless_1_1.done; endless_1_1 = endless_1.next()) {
        var _ = endless_1_1.value;
        break;
    }
}
catch (e_2_1) { e_2 = { error: e_2_1 }; }
finally {
    try {
        if (endless_1_1 && !endless_1_1.done && (_c = endless_1.return)) _c.call(endless_1);
    }
    finally { if (e_2) throw e_2.error; }
}
