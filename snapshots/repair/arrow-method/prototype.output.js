function User(name) { this.name = name; }

User.prototype.getName = function () { return this.name; };
User.prototype.rename = async function (name) { this.name = await name; };
Object.assign(User.prototype, { toJSON: function () { return ({ name: this.name }); } });
Object.defineProperty(User.prototype, 'initial', { get: function () { return this.name[0]; } });

// It uses no `this`.
User.prototype.kind = () => 'user';

// Once it is a method, its callback turns out to have lost the object.
User.prototype.forget = function () {
  this.forgotten = true;
  setTimeout(() => { this.name = ''; });
};
