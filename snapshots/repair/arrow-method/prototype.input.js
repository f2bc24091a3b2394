function User(name) { this.name = name; }

User.prototype.getName = () => this.name;
User.prototype.rename = async name => { this.name = await name; };
Object.assign(User.prototype, { toJSON: () => ({ name: this.name }) });
Object.defineProperty(User.prototype, 'initial', { get: () => this.name[0] });

// It uses no `this`.
User.prototype.kind = () => 'user';

// Once it is a method, its callback turns out to have lost the object.
User.prototype.forget = () => {
  this.forgotten = true;
  setTimeout(function () { this.name = ''; });
};
