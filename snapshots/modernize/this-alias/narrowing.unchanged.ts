abstract class Form {
  value: string | null = null;
  state: "idle" | "busy" = "idle";
  size: number;
  abstract title: string;
  constructor() {
    const self = this; // left: type-would-change
    show(self.size);
    this.size = 1;
  }
  assignedApart() {
    const self = this; // left: type-would-change
    this.value = null;
    if (self.value !== null) return self.value.length;
  }
  testedApart() {
    const self = this; // left: type-would-change
    if (this.state === "idle") return self.state === "busy";
  }
  destructuredApart() {
    const self = this; // left: type-would-change
    this.value = null;
    const { value } = self;
  }
  throughACast() {
    const self = this as Named; // left: type-would-change
    return self.name && self.name.length;
  }
  seesNarrowed(input: string | number) {
    const self = this; // left: type-would-change
    if (typeof input !== "string") return;
    function read() { return typeof input === "number" && input.toFixed(self.size); }
    return read();
  }
  onlyThrows() {
    const self = this; // left: type-would-change
    function todo() { throw new Error(self.title); }
    return todo;
  }
  returnsItsClass() {
    const self: Form = this; // left: type-would-change
    return self;
  }
  expectsAnError() {
    // @ts-expect-error
    const self: Date = this; // left: directive
    return () => self.getTime();
  }
}
