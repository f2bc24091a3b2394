var seen = []
;(() => seen.push(1))()
var pick = seen.length ? a => a : b => -b
console.log(seen, pick(2), typeof (() => {}))
