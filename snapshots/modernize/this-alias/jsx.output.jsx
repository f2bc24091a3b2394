const table = {
  render: function () {
    return this.rows.map((row) => {
      return <this.Row onClick={() => { this.pick(row); }}><self>{row}</self></this.Row>;
    });
  },
};
