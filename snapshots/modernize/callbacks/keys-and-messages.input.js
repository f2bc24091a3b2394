(function () {
  var panel = {
    show: function (done) { return done(); },
    hide: function (done) { return done(); },
    build: function (Kind) { return new Kind(); },
  };
  function run(step) {
    if (typeof step !== "function") throw new TypeError("not a step: " + step);
    return step();
  }

  console.log(panel[Date.now() ? "show" : "hide"](function () { return 1; }));
  console.log(panel[Date.now() ? "build" : "hide"](function () { return { n: 2 }; }).n); // left: constructed
  console.log(run(function () { return 3; }));
})();
