// An adapter for each class, as one would write it without a tool.
import { classes, type Values, type Visit } from "./contender";
import type { Wrapper } from "./wrapped";

export { work } from "./wrapped";

// #region repeated
class Adapter$ implements Wrapper {
  declare private readonly origin: Own$;
  constructor(origin: Own$) {
    this.origin = origin;
  }
  getLabel() {
    return this.origin.a;
  }
  getProperties() {
    const o = this.origin;
    return new Map([
      ["a", { get: () => o.a }],
      ["b", { get: () => o.b }],
      ["c", { get: () => o.c }],
      ["d", { get: () => o.d }],
      ["e", { get: () => o.e }],
      ["f", { get: () => o.f }],
    ]);
  }
  values() {
    const o = this.origin;
    return { a: o.a, b: o.b, c: o.c, d: o.d, e: o.e, f: o.f };
  }
  assign(values: Values) {
    const o = this.origin;
    if (Object.hasOwn(values, "a")) o.a = values.a!;
    if (Object.hasOwn(values, "b")) o.b = values.b!;
    if (Object.hasOwn(values, "c")) o.c = values.c!;
    if (Object.hasOwn(values, "d")) o.d = values.d!;
    if (Object.hasOwn(values, "e")) o.e = values.e!;
    if (Object.hasOwn(values, "f")) o.f = values.f!;
  }
  each(visit: Visit) {
    const o = this.origin;
    visit(o.a, "a");
    visit(o.b, "b");
    visit(o.c, "c");
    visit(o.d, "d");
    visit(o.e, "e");
    visit(o.f, "f");
  }
  handle(n: number) {
    const o = this.origin;
    return [o.g(n), o.h(n), o.i(n), o.j(n), o.k(n), o.l(n)];
  }
}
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
  #wrapper: Wrapper | undefined;
  getWrapper() {
    return (this.#wrapper ??= new Adapter$(this));
  }
}
class Inherited$ extends Own$ {}
classes.push({ own: Own$, inherited: Inherited$ });
// #endregion
