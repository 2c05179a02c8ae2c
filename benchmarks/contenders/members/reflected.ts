// Classes that are described with reflect-metadata, and the work over such a description.
import "reflect-metadata";
import { classes, type Values, type Work } from "./contender";

export interface Entry {
  readonly key: string;
  readonly name: string;
}
export type Subject = Record<string, number> & { constructor: object };
type Entries = (o: Subject) => readonly Entry[];

const tag = (kind: string, key?: string) => (target: object, name: string) => {
  const inherited = (Reflect.getMetadata(kind, target) ?? []) as Entry[];
  Reflect.defineMetadata(kind, [...inherited, { key: key ?? name, name }], target);
};
const Label = tag("label");
const Property = (key: string) => tag("property", key);
const Handler = tag("handler");

// #region repeated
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
class Inherited$ extends Own$ {}
classes.push({ own: Own$, inherited: Inherited$ });
// #endregion

export function reflectedWork(
  label: (o: Subject) => string,
  properties: Entries,
  handlers: Entries,
): Work<Subject> {
  return {
    readOne: (o) => o[label(o)]!,
    mapOf(o) {
      const entries = properties(o);
      let sum = 0;
      for (let at = 0; at < entries.length; at++) sum += o[entries[at]!.name]!;
      return sum;
    },
    valuesOf(o) {
      const values: Values = {};
      for (const { key, name } of properties(o)) values[key] = o[name]!;
      return values;
    },
    assignAll(o, values) {
      for (const { key, name } of properties(o))
        if (Object.hasOwn(values, key)) o[name] = values[key]!;
    },
    eachOf(o, visit) {
      for (const { key, name } of properties(o)) visit(o[name]!, key);
    },
    callAll: (o, n) =>
      handlers(o).map(({ name }) =>
        (o as unknown as Record<string, (n: number) => number>)[name]!(n),
      ),
  };
}
