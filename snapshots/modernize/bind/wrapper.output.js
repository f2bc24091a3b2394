(() => {
  var name = "wrapped";
  console.log(name, this === globalThis);
})();
