function* lazy(start = next()) {} // left: generator-parameters
class Point {
  constructor(public x = 0) {} // left: parameter-property
}
