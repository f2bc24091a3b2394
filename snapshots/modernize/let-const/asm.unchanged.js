function Kernel() {
  "use asm";
  function twice(n) {
    n = n | 0;
    var r = 0; // left: use-asm
    r = (n + n) | 0;
    return r | 0;
  }
  return { twice: twice };
}
