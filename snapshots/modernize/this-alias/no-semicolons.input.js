var list = {
  id: 2,
  run: function () {
    var seen = []
    var self = this
    ;[1, 2].forEach(function (n) { seen.push(self.id + n) })
    var count = seen.length
    function add() { seen.push(self.id) }
    [count].forEach(add)
    return seen
  }
}
console.log(list.run())
