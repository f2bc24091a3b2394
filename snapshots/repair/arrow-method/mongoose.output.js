const account = new mongoose.Schema({
  name: String,
  slug: { type: String, default: function () { return this.name.toLowerCase(); } },
});

account.methods.setSecret = function (value) { this.secret = value; };
account.statics.byName = function (name) { return this.findOne({ name }); };
account.virtual('title').get(function () { return `@${this.name}`; });
account.pre('save', function (next) {
  this.updated = Date.now();
  next();
});

module.exports = function plugin(schema) {
  schema.method('touch', function () { return this.save(); });
};
