function sum(...terms: number[]) {
  return terms.length;
}
function trace(this: void, label: string, ...details: any[]) {
  return label + details.length;
}
