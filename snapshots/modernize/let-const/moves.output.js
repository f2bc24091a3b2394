function greet(names) {
  // One is special.
  let text, mark;
  if (names.length === 1) {
    text = "Hello, " + names[0];
    mark = "!";
  } else {
    text = "Hello, all";
  }
  return text + mark;
}

function list(first, second) {
  const names = [];
  for (const key in first) names.push(key);
  for (const key in second) names.push(key);
  for (let i = 0, n = names.length; i < n; i++) names[i] += i;
  for (let i = 0, n = 1; i < n; i++) names[i] += "!";
  return names;
}

function find(rows) {
  let i, found;
  for (i = 0; i < rows.length; i++) {
    if (rows[i]) found = rows[i];
  }
  let size = 1;
  size = size + i;
  return [found, size];
}

function goOn(rows) {
  const calls = [];
  let i;
  for (i = 0; i < 1; i++) rows.push(i);
  for (i = i + 1; i < 4; i++) calls.push(() => i);
  return calls.map((it) => it());
}

function measure(box) {
  let width, height;
  if (box) {
    width = box.width;
    const margin = 2;
    height = box.height + margin;
  }
  return [width, height];
}

function last(object) { let key; for (key in object); return key; }

console.log(greet(["a"]), greet([]), list({ a: 1 }, { b: 2 }), find([1, 0]), goOn([]), last({ z: 1 }));
console.log(measure(), measure({ width: 1, height: 2 }));
