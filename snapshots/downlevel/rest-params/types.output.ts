function total(this: void, start: number): number {
    var terms: number[] = [];
    for (var _i = 1; _i < arguments.length; _i++) {
        terms[_i - 1] = arguments[_i];
    }
    return terms.reduce(function (sum, term) { return sum + term; }, start);
}
console.log(total(1, 2, 3));
