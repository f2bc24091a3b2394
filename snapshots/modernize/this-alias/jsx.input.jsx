const table = {
  render: function () {
    var self = this;
    return this.rows.map(function (row) {
      return <self.Row onClick={function () { self.pick(row); }}><self>{row}</self></self.Row>;
    });
  },
};
