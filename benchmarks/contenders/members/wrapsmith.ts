// Built twice: by tspc, and by tsc for plain mode.
import {
  annotation,
  assignAll,
  callAll,
  eachOf,
  mapOf,
  member,
  valuesOf,
  wrapper,
} from "@wrapsmith/runtime";
import { classes } from "./contender";
import type { Wrapper } from "./wrapped";

export { work } from "./wrapped";

const Label = annotation("Label");
const Property = annotation("Property").taking<[key: string]>();
const Handler = annotation("Handler");
const Marker = wrapper<Wrapper>().bind({
  getLabel: member(Label),
  getProperties: mapOf(Property, { get: member() }),
  values: valuesOf(Property),
  assign: assignAll(Property),
  each: eachOf(Property),
  handle: callAll(Handler),
});

// #region repeated
@Marker
class Own$ {
  @Label @Property("a") a = 1;
  @Property("b") b = 2;
  @Property("c") c = 3;
  @Property("d") d = 4;
  @Property("e") e = 5;
  @Property("f") f = 6;
  @Handler g(n: number) {
    return n + this.a;
  }
  @Handler h(n: number) {
    return n + this.b;
  }
  @Handler i(n: number) {
    return n + this.c;
  }
  @Handler j(n: number) {
    return n + this.d;
  }
  @Handler k(n: number) {
    return n + this.e;
  }
  @Handler l(n: number) {
    return n + this.f;
  }
}
@Marker
class Inherited$ extends Own$ {}
classes.push({ own: Own$, inherited: Inherited$ });
// #endregion
