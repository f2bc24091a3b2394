class Logger {
  log(text?: string) {
    const rest: number[] = [].slice.call(arguments, 1); // left: type-would-change
  }
}
function passedOn() {
  const rest = [].slice.call(arguments); // left: type-would-change
}
const handler: (text: string) => void = passedOn;
