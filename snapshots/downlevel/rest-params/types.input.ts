function total(this: void, start: number, ...terms: number[]): number {
    return terms.reduce((sum, term) => sum + term, start);
}
console.log(total(1, 2, 3));
