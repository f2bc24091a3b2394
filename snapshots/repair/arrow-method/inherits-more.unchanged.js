function install() {
  User.prototype.describe = () => this.name + arguments[0];
  User.prototype.maker = () => [this.name, new.target];
  User.prototype.run = (code) => eval(code) + this.name;
}
