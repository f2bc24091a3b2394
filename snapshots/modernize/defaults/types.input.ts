// options: only=defaults
export class Pad {
  constructor(size?: number, private fill?: string) {
    if (size === undefined) size = 2;
  }
  left(text: string, width?: number, mark: string | undefined = " ") {
    if (width === undefined) { width = 4; }
    return text.padStart(width, mark);
  }
  reset(width?: number) {
    if (width === undefined) width = 4; // left: type-would-change
    width = undefined;
  }
}
