class InConstructor {
  constructor() { this.a = this.a.bind(this); }
  a() { this.n++; }
  start() { setTimeout(this.a); }
}

class ArrowField {
  b = () => this.n++;
  start() { setTimeout(this.b); }
}

class Decorated {
  @autobind c() { this.n++; }
  start() { setTimeout(this.c); }
}

@autobind
class DecoratedWhole {
  d() { this.n++; }
  start() { setTimeout(this.d); }
}

class ByHelper {
  constructor() { _.bindAll(this, 'e'); }
  e() { this.n++; }
  start() { setTimeout(this.e); }
}

class InLoop {
  constructor() { for (const name of ['f']) this[name] = this[name].bind(this); }
  f() { this.n++; }
  start() { setTimeout(this.f); }
}

createReactClass({ g() { this.n++; }, start() { setTimeout(this.g); } });
new Vue({ methods: { h() { this.n++; }, start() { setTimeout(this.h); } } });
