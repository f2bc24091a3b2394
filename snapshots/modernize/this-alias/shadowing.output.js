var page = {
  id: 1,
  ids: function () {
    try { throw { id: 2 }; } catch (self) { console.log(self.id); }
    { let self = { id: 3 }; console.log(self.id); }
    self: for (;;) break self;
    return [{ id: 4 }].map((self) => self.id).concat(this.id);
  },
};
console.log(page.ids());
