var list = {
  id: 2,
  run: function () {
    var seen = []
    ;[1, 2].forEach((n) => { seen.push(this.id + n) })
    var count = seen.length
    const add = () => { seen.push(this.id) };
    [count].forEach(add)
    return seen
  }
}
console.log(list.run())
