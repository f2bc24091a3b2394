function sum() {
  var terms: number[] = [].slice.call(arguments);
  return terms.length;
}
function trace(this: void, label: string) {
  var details = [].slice.call(arguments, 1);
  return label + details.length;
}
