// Code that knows the classes, and so needs no wrapper.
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
    if (Object.hasOwn(values, "a")) o.a = values.a!;
    if (Object.hasOwn(values, "b")) o.b = values.b!;
    if (Object.hasOwn(values, "c")) o.c = values.c!;
    if (Object.hasOwn(values, "d")) o.d = values.d!;
    if (Object.hasOwn(values, "e")) o.e = values.e!;
    if (Object.hasOwn(values, "f")) o.f = values.f!;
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
