var owner = {
  id: 1,
  ids() {
    var _this = { id: 2 };
    return [0].map(() => [_this.id, this.id]);
  },
};
console.log(owner.ids());
