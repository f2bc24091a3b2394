#!/usr/bin/env node
// A header, set apart.
var n = 0, list = [1, 2,
    3], object = { a: 1,
    b: [{ c: 2 }
    ] };
if (n)
    n++;
else if (list) {
    n--;
}
else { }
do
    n++;
while (n < 2);
label: for (;;) {
    break label;
}
for (var key in object)
    n += key.length;
switch (n) {
    case 1:
    case 2:
        n = 0;
        break;
    // Before the default.
    default: {
        n = 1;
    }
}
try {
    throw n;
}
catch (error) { /* ignored */ }
finally {
    n++;
}
function oneLine() { return n; }
function spread(a, /* why */ b) {
    // Set apart from the code.
    return a &&
        b ? a
        .toString()
        : b; // trails
    // Ends the body.
}
console.log(oneLine(), spread(1, 2), - -n, typeof (n));
// Ends the file.
