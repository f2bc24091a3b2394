// @flow
f(function (a): boolean %checks { return !!a; }); // left: type-would-change
f(function (a): %checks { return !!a; }); // left: type-would-change
f(function (a): (string) => void { return g; }); // left: type-would-change
f(function (a): null | string => void { return g; }); // left: type-would-change
