// Standard decorators, with `context.metadata` and `context.access`.
import { classes, type Values, type Work } from "./contender";

interface Entry {
  key: string;
  get(o: object): number;
  set(o: object, value: number): void;
}
type Metadata = Record<"label" | "property" | "handler", Entry[]>;

const metadata = Symbol.for("Symbol.metadata");
Object.assign(Symbol, { metadata });

const tag =
  (kind: keyof Metadata, key = "") =>
  (_: unknown, context: ClassMemberDecoratorContext) => {
    const own = context.metadata as Partial<Metadata>;
    own[kind] = [...(own[kind] ?? []), { key, ...context.access } as Entry];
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

const of = (o: object) => (o.constructor as unknown as { [metadata]: Metadata })[metadata];

export const work: Work<object> = {
  readOne: (o) => of(o).label[0]!.get(o),
  mapOf(o) {
    let sum = 0;
    for (const entry of of(o).property) sum += entry.get(o);
    return sum;
  },
  valuesOf(o) {
    const values: Values = {};
    for (const entry of of(o).property) values[entry.key] = entry.get(o);
    return values;
  },
  assignAll(o, values) {
    for (const entry of of(o).property)
      if (Object.hasOwn(values, entry.key)) entry.set(o, values[entry.key]!);
  },
  eachOf(o, visit) {
    for (const entry of of(o).property) visit(entry.get(o), entry.key);
  },
  callAll: (o, n) =>
    of(o).handler.map((entry) => (entry.get(o) as unknown as (n: number) => number).call(o, n)),
};
