export abstract class Shape<T = unknown> implements Sized {
  declare id: number;
  protected abstract name: string;
  private cache?: T;
  protected constructor(
    /** How many. */
    public readonly sides: number, // trails
    private scale = 1,
  ) {}
  abstract area(): number;
}
export default class extends Shape<string> {
  static unit: number = 1;
  constructor(public side: number) { super(4); }
  area(): number;
  area(scale?: number): number { return this.side * (scale ?? 1); }
}
