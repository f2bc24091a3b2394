// options: only=let-const
module.exports = greet;
const debug = require("debug")("greet");
var own = require("./own"); // left: used-before-set
var greeting = "hi"; // left: used-before-set
const helpers = require("./helpers");
var exports = module.exports; // left: wrapper-name
var mocked; // left: used-before-set
jest.mock("x", function () { mocked = 1; });

function greet() {
  return [debug, own, greeting, helpers.pad()];
}
