/** How shapes are written in JSON. */
import { WrapsmithError, type Class, type Marker, type Shape } from "../index.js";
import { fieldsOf, notJson, type Property } from "./fields.js";
import type { JsonOptions } from "./options.js";

/** The `@Json` marker. It is handed on, since it is made from the code that needs it. */
export type Models = Pick<Marker<{ encode(run: never): unknown }, string>, "creator" | "forClass">;

/** By the getter and not by the marker, since an ESM program may load CommonJS models. */
export const isJson = (value: object) => "$json" in value;
export const isModel = ({ prototype }: Class) => isJson(Object(prototype) as object);

export const isAbsent = ({ kind }: Shape) => kind === "undefined";

export function alternativesOf(shape: Shape): readonly Shape[] {
  return (shape.kind === "union" ? shape.alternatives : [shape]).filter((each) => !isAbsent(each));
}

/** The properties of an interface or a `@Json` class. Undefined for any other shape. */
export function propertiesOf(shape: Shape): readonly Property[] | undefined {
  if (shape.kind === "class") return isModel(shape.token) ? fieldsOf(shape.token) : undefined;
  if (shape.kind !== "object") return undefined;
  return shape.properties.map(({ name, optional, shape: inner }) => ({
    key: name,
    shape: inner,
    isRequired:
      !optional && !(inner.kind === "union" ? inner.alternatives : [inner]).some(isAbsent),
  }));
}

/** The values of a shape that is made of literals alone. */
export function literalsOf(shape: Shape): unknown[] | undefined {
  const all = alternativesOf(shape);
  const values = all.flatMap((each) => (each.kind === "literal" ? [written(each.value)] : []));
  return values.length === all.length ? values : undefined;
}

export const written = <T>(value: T) => (typeof value === "bigint" ? String(value) : value);

/** For each alternative, the literal member that tells them apart best. Empty if they share none. */
export function tagsOf(all: readonly (readonly Property[] | undefined)[]) {
  const tagsUnder = (key: string) =>
    all.flatMap((properties = []) => {
      const property = properties.find((each) => each.key === key);
      const values = property && literalsOf(property.shape);
      return values ? { property, values } : [];
    });
  const overlap = (tags: { values: unknown[] }[]) => {
    const values = tags.flatMap((tag) => tag.values);
    return values.length - new Set(values).size;
  };
  const shared = (all[0] ?? [])
    .map(({ key }) => tagsUnder(key))
    .filter(({ length }) => length === all.length);
  return shared.sort((a, b) => overlap(a) - overlap(b))[0] ?? [];
}

export const datePattern =
  /^\d{4}-\d\d-\d\d([Tt]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?([Zz]|[+-]([01]\d|2[0-3]):[0-5]\d))?$/;
/** Parsing more digits would take more than linear time. */
export const bigintPattern = /^-?\d{1,1000}$/;
export const numberPattern = /^-?\d+(\.\d+)?([eE][+-]?\d+)?$/;

/** The JSON types that the `convert` option can make a class from. */
export function sourcesOf({ convert }: JsonOptions, token: Class) {
  return [String, Number].filter((source) => convert?.from(source)["~reaches"](token));
}

/** Turns an instance into a string or a number. Undefined if the `convert` option cannot. */
export function converted({ convert }: JsonOptions, value: object): unknown {
  for (const target of convert ? [String, Number] : []) {
    try {
      return convert!.to(target)["~result"]("")(value);
    } catch (error) {
      if ((error as Partial<WrapsmithError>).code !== "WS87006") throw error;
    }
  }
  return undefined;
}

export function unconverted(place: string, { name }: Class): never {
  return notJson(
    place,
    `holds a ${name}`,
    `Mark ${name} @Json, or give the "convert" option a converter for it`,
  );
}

const verified = new WeakMap<Class, [place: string, token: Class, isDecoded: boolean][]>();

/**
 * Throws for any type that a class leads to and that cannot be JSON, so that the error comes on the
 * first use, and not with the first input that happens to reach it.
 */
export function verify(root: Class, options: JsonOptions, decodes: boolean): void {
  let others = verified.get(root);
  if (!others) {
    if (typeof root !== "function" || !isModel(root)) {
      const name = (root as Partial<Class> | undefined)?.name;
      throw new WrapsmithError("WS87040", `${name} is not a @Json class. Put @Json on it.`);
    }
    verified.set(root, (others = otherClasses(root)));
  }
  for (const [place, token, isDecoded] of others) {
    if (decodes ? isDecoded && !sourcesOf(options, token).length : !options.convert)
      unconverted(place, token);
  }
}

function otherClasses(root: Class) {
  const others: [string, Class, boolean][] = [];
  const seen = new Set<unknown>();
  function visit(shape: Shape, place: string, isDecoded: boolean): void {
    const again = (part: Shape | undefined) => part && visit(part, place, isDecoded);
    const identity = shape.kind === "class" && isModel(shape.token) ? shape.token : shape;
    if (seen.has(identity)) return;
    seen.add(identity);
    if (shape.kind === "opaque")
      notJson(place, `holds '${shape.text}'`, "Change its type, or remove @Field");
    if (shape.kind === "array") again(shape.item);
    if (shape.kind === "union") shape.alternatives.forEach(again);
    if (shape.kind === "tuple") [...shape.items, shape.rest].forEach(again);
    if (shape.kind === "object")
      [...shape.properties.map((each) => each.shape), shape.rest].forEach(again);
    if (shape.kind !== "class" || shape.token === Date) return;

    const { token, arguments: parts } = shape;
    if (
      token === Map &&
      !alternativesOf(parts[0]!).every(({ kind }) => /string|number|literal/.test(kind))
    ) {
      notJson(place, "is a Map whose keys are not strings or numbers", "Use an array of pairs");
    }
    if (token === Map || token === Set) parts.forEach(again);
    else if (identity !== token) others.push([place, token, isDecoded]);
    else
      for (const field of fieldsOf(token))
        visit(field.shape, field.place, isDecoded && field.isDecoded);
  }
  visit({ kind: "class", token: root, arguments: [] }, "", true);
  return others;
}

/** Assigns any key as plain data. */
export function put(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else
    Object.defineProperty(record, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

/** Reads any key as plain data. */
export function get(record: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(record, key)
    ? undefined
    : (record as Record<string, unknown>)[key];
}
