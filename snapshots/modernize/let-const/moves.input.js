function greet(names) {
  // One is special.
  if (names.length === 1) {
    var text = "Hello, " + names[0];
    var mark = "!";
  } else {
    var text = "Hello, all";
  }
  return text + mark;
}

function list(first, second) {
  var names = [];
  for (var key in first) names.push(key);
  for (key in second) names.push(key);
  for (var i = 0, n = names.length; i < n; i++) names[i] += i;
  for (i = 0, n = 1; i < n; i++) names[i] += "!";
  return names;
}

function find(rows) {
  for (var i = 0; i < rows.length; i++) {
    if (rows[i]) var found = rows[i];
  }
  var size = 1;
  var size = size + i;
  return [found, size];
}

function goOn(rows) {
  var calls = [];
  for (var i = 0; i < 1; i++) rows.push(i);
  for (i = i + 1; i < 4; i++) calls.push(() => i);
  return calls.map((it) => it());
}

function measure(box) {
  if (box) {
    var width = box.width,
        margin = 2,
        height = box.height + margin;
  }
  return [width, height];
}

function last(object) { for (var key in object); return key; }

console.log(greet(["a"]), greet([]), list({ a: 1 }, { b: 2 }), find([1, 0]), goOn([]), last({ z: 1 }));
console.log(measure(), measure({ width: 1, height: 2 }));
