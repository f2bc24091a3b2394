let value = "outer";
{
  let value = "block";
  const read = () => value;
  console.log(read(), { value });
}
function rounds() {
  for (let i = 0; i < 2; i++) {
    let seen; // reset each round
    let other
    // This comment leads the next statement.
    console.log(seen, other);
    seen = other = i;
  }
  switch (value) {
    case "outer": let value_1 = 1; console.log(value_1);
  }
}
rounds();
console.log(value);
