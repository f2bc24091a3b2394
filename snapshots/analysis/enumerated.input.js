function Page() {}
Page.prototype.keys = function () { for (var key in this) console.log(key); };
module.exports = new Page();
