var total = [5, 6].reduce((sum, n) =>
{
  return sum + n; // so far
}, 0);

Promise.resolve(total).then(async /* inline */(value) => {
    const   next = await value;
    console.log(next);
});

new Promise((resolve) => {resolve(1)}).then(null || ((n) => { console.log(n); }));

[1].forEach(total ? () => { console.log("a"); } : () => {
  "use strict";
  console.log("b");
});
