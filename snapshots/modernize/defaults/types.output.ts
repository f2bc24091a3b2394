// options: only=defaults
export class Pad {
  constructor(size: number = 2, private fill?: string) {
  }
  left(text: string, width: number = 4, mark: string | undefined = " ") {
    return text.padStart(width, mark);
  }
  reset(width?: number) {
    if (width === undefined) width = 4; // left: type-would-change
    width = undefined;
  }
}
