var page = {
  id: 1,
  ids: function () {
    var self = this;
    try { throw { id: 2 }; } catch (self) { console.log(self.id); }
    { let self = { id: 3 }; console.log(self.id); }
    self: for (;;) break self;
    return [{ id: 4 }].map(function (self) { return self.id; }).concat(self.id);
  },
};
console.log(page.ids());
