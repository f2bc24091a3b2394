const list = [1, 2, 3], later = [];

// Leads the loop.
for (const item of list) { // Trails the brace.
    console.log(item);
} // Trails the loop.

function pairs(table) {
    let last;
    rows: for (const [key, row] of table) {
        for (last of row.slice(0)) {
            if (last > 1) continue rows;
            later.push(() => key + last);
        }
    }
    for (const { id, ...others } of [{ id: 1, size: 2 }]) console.log(id, others);
    while (later.length) later.splice(0).forEach((read) => {
        for (const letter of read()) console.log(letter);
    });
}
pairs([["a", list], ["b", [0]]]);

const endless = { [Symbol.iterator]: () => ({ next: () => ({}), return: () => (console.log("closed"), {}) }) };
for (const _ of endless) break;
