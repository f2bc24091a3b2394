var _assignAccessors = function (target, literal) {
    var symbols = Object.getOwnPropertySymbols ? Object.getOwnPropertySymbols(literal) : [];
    Object.keys(literal).concat(symbols).forEach(function (key) {
        var property = Object.getOwnPropertyDescriptor(literal, key);
        if (!property.get) delete property.get;
        if (!property.set) delete property.set;
        Object.defineProperty(target, key, property);
    });
    return target;
};
var reads = 0;
var counter = _assignAccessors({ a: 1 }, { get next() { return ++reads; } });
console.log(counter.next, counter.next);
