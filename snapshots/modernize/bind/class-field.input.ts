class Button {
  label = "ok";
  click = function () { return this.label; }.bind(this);
}
const { click } = new Button();
console.log(click());
