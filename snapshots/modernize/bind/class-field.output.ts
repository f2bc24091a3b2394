class Button {
  label = "ok";
  click = () => this.label;
}
const { click } = new Button();
console.log(click());
