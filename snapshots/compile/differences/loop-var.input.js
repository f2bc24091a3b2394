for (let round = 0; round < 1; round++) {
  for (var i = 0; i < 3; i++) [].map(() => round);
}
console.log(i);
