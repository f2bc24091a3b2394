var owner = {
  id: 1,
  ids() {
    var _this_1 = this;
    var _this = { id: 2 };
    return [0].map(function () { return [_this.id, _this_1.id]; });
  },
};
console.log(owner.ids());
