// reflect-metadata, asked on every use.
import { reflectedWork, type Entry } from "./reflected";

const entries = (kind: string) => (o: object) => Reflect.getMetadata(kind, o) as Entry[];
const labels = entries("label");

export const work = reflectedWork(
  (o) => labels(o)[0]!.name,
  entries("property"),
  entries("handler"),
);
