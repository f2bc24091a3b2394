// Leads the namespace.
var App;
(function (App) {
    var Shapes;
    (function (Shapes) {
        var e_1, _a;
        Shapes.sides = 4, Shapes.corners = Shapes.sides;
        /** Counts. */
        function add(shape) {
            Shapes.count += Shapes.given;
            return { sides: Shapes.sides, count: Shapes.count };
        }
        Shapes.add = add;
        var Square = /** @class */ (function () {
            function Square() {
            }
            return Square;
        }());
        Shapes.Square = Square;
        var Kind;
        (function (Kind) {
            Kind[Kind["Flat"] = 0] = "Flat";
        })(Kind = Shapes.Kind || (Shapes.Kind = {}));
        var Inner;
        (function (Inner) {
            var _a, _b;
            _a = split(Shapes.sides), Inner.half = _a.half, _b = _a.rest, Inner.rest = _b === void 0 ? 1 : _b;
        })(Inner = Shapes.Inner || (Shapes.Inner = {}));
        Shapes.half = Inner.half;
        var Used = Kind.Flat;
        try {
            for (var _b = __values([Used]), _c = _b.next(); !_c.done; _c = _b.next()) {
                Shapes.count = _c.value;
                add(new Square());
            }
        }
        catch (e_1_1) { e_1 = { error: e_1_1 }; }
        finally {
            try {
                if (_c && !_c.done && (_a = _b.return)) _a.call(_b);
            }
            finally { if (e_1) throw e_1.error; }
        }
    })(Shapes = App.Shapes || (App.Shapes = {}));
})(App || (App = {}));
(function (App) {
    var Shapes;
    (function (Shapes_1) {
        Shapes_1.again = Shapes_1.add(Shapes_1.sides);
        function hides(Shapes) { }
    })(Shapes = App.Shapes || (App.Shapes = {}));
})(App || (App = {}));
var Point = /** @class */ (function () {
    function Point() {
    }
    return Point;
}());
(function (Point) {
    Point.origin = new Point();
})(Point || (Point = {}));
var Shapes = App.Shapes;
