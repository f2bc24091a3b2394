// @ts-ignore
rows.map(function (row) {
  return row.id;
});
// @ts-ignore
rows.map(function (row) { return row.id; });
