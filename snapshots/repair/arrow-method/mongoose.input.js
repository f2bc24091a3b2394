const account = new mongoose.Schema({
  name: String,
  slug: { type: String, default: () => this.name.toLowerCase() },
});

account.methods.setSecret = (value) => { this.secret = value; };
account.statics.byName = (name) => this.findOne({ name });
account.virtual('title').get(() => `@${this.name}`);
account.pre('save', (next) => {
  this.updated = Date.now();
  next();
});

module.exports = function plugin(schema) {
  schema.method('touch', () => this.save());
};
