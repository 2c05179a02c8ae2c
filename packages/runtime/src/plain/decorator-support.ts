import type { Token } from "../converters/token.js";

interface MetadataApi {
  metadata?: (key: string, value: unknown) => (target: object, member?: PropertyKey) => void;
  defineMetadata?: (key: string, value: unknown, target: object, member?: PropertyKey) => void;
  getOwnMetadataKeys?: (target: object) => string[];
  getOwnMetadata?: (key: string, target: object, member?: PropertyKey) => unknown;
}

type Design = Map<PropertyKey | undefined, Record<string, unknown>>;

const reflect = Reflect as MetadataApi;
const designKey = Symbol.for("wrapsmith.design");
type Recorder = { [designKey]?: WeakMap<object, Design> };

/**
 * Supplies the two globals that compiled decorators look for, where they are missing. It runs when
 * an annotation is made, as `Observer`, `Field` and `Check` are on import, unless a bundler drops them.
 */
export function supportDecorators(): void {
  if (!("metadata" in Symbol)) Reflect.set(Symbol, "metadata", Symbol.for("Symbol.metadata"));
  if (reflect.metadata) return;

  const designs = new WeakMap<object, Design>();
  const metadata: MetadataApi["metadata"] = (key, value) => (target, member) => {
    const design = designs.get(target) ?? (new Map() as Design);
    designs.set(target, design.set(member, { ...design.get(member), [key]: value }));
    // A polyfill that loads later may leave this function in place, and still needs the data.
    reflect.defineMetadata?.(key, value, target, member);
  };
  Reflect.defineProperty(Reflect, "metadata", {
    value: Object.assign(metadata, { [designKey]: designs }),
    writable: true,
    configurable: true,
  });
}

/** reflect-metadata knows a class by its identity, which a proxy of it does not share. */
export function carryMetadata(from: object, to: object): void {
  for (const key of reflect.getOwnMetadataKeys?.(from) ?? []) {
    reflect.defineMetadata?.(key, reflect.getOwnMetadata?.(key, from), to);
  }
}

/** The types that `emitDecoratorMetadata` gave a member or constructor, in the form that `@Types` takes. */
export function designTypes(
  target: object,
  member: PropertyKey | undefined,
  isMethod: boolean,
): (Token | undefined)[] | undefined {
  const read = (key: string): unknown =>
    reflect.getOwnMetadata?.(key, target, member) ??
    (reflect.metadata as Recorder | undefined)?.[designKey]?.get(target)?.get(member)?.[key];

  if (!read(isMethod ? "design:paramtypes" : "design:type")) return undefined;
  const parameters = (isMethod ? read("design:paramtypes") : []) as unknown[];
  const types = parameters.length ? parameters : [read(`design:${isMethod ? "return" : ""}type`)];
  // The compiler writes these for the types that it cannot name.
  const vague: unknown[] = [Object, Function, Symbol];
  return types.map((type) => (vague.includes(type) ? undefined : (type as Token)));
}
