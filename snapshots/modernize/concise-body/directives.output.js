// @ts-ignore
rows.map((row) => {
  return row.id;
});
// @ts-ignore
rows.map((row) => row.id);
