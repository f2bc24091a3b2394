const same = (strings) => strings;
const make = () => same`a`;
console.log(make() === make());
