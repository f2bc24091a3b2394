var total = [5, 6].reduce(function (sum, n)
{
  return sum + n; // so far
}, 0);

Promise.resolve(total).then(async function/* inline */(value) {
    const   next = await value;
    console.log(next);
});

new Promise(function(resolve){resolve(1)}).then(null || function (n) { console.log(n); });

[1].forEach(total ? function () { console.log("a"); } : function () {
  "use strict";
  console.log("b");
});
