outer: for (let i = 0; i < 4; i++) {
  console.log((() => i)());
  for (let j = 0; j < 1; j++) { i += (() => j + 1)(); continue outer; }
}
