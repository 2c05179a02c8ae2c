// Code that knows the classes, and so needs no wrapper. It trusts a record to have every key.
import { classes, type Work } from "./contender";

// #region repeated
class Own$ {
  a = 1;
  b = 2;
  c = 3;
  d = 4;
  e = 5;
  f = 6;
  g(n: number) {
    return n + this.a;
  }
  h(n: number) {
    return n + this.b;
  }
  i(n: number) {
    return n + this.c;
  }
  j(n: number) {
    return n + this.d;
  }
  k(n: number) {
    return n + this.e;
  }
  l(n: number) {
    return n + this.f;
  }
}
class Inherited$ extends Own$ {}
classes.push({ own: Own$, inherited: Inherited$ });
// #endregion

export const work: Work<Pick<Own$, keyof Own$>> = {
  readOne: (o) => o.a,
  mapOf: (o) => o.a + o.b + o.c + o.d + o.e + o.f,
  valuesOf: (o) => ({ a: o.a, b: o.b, c: o.c, d: o.d, e: o.e, f: o.f }),
  assignAll(o, values) {
    o.a = values.a!;
    o.b = values.b!;
    o.c = values.c!;
    o.d = values.d!;
    o.e = values.e!;
    o.f = values.f!;
  },
  eachOf(o, visit) {
    visit(o.a, "a");
    visit(o.b, "b");
    visit(o.c, "c");
    visit(o.d, "d");
    visit(o.e, "e");
    visit(o.f, "f");
  },
  callAll: (o, n) => [o.g(n), o.h(n), o.i(n), o.j(n), o.k(n), o.l(n)],
};
