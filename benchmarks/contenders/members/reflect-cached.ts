// reflect-metadata, asked once for each class.
import { reflectedWork, type Entry, type Subject } from "./reflected";

const cache = new Map<object, { label: string; properties: Entry[]; handlers: Entry[] }>();

function describe(o: Subject) {
  const entries = (kind: string) => Reflect.getMetadata(kind, o) as Entry[];
  const found = {
    label: entries("label")[0]!.name,
    properties: entries("property"),
    handlers: entries("handler"),
  };
  cache.set(o.constructor, found);
  return found;
}
const of = (o: Subject) => cache.get(o.constructor) ?? describe(o);

export const work = reflectedWork(
  (o) => of(o).label,
  (o) => of(o).properties,
  (o) => of(o).handlers,
);
