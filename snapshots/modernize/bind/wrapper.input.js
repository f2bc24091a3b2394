(function () {
  var name = "wrapped";
  console.log(name, this === globalThis);
}).call(this);
