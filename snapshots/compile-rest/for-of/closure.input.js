for (const button of buttons) {
  button.onclick = () => press(button);
}
