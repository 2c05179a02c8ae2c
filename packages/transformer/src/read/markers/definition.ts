/** Reads a marker's definition from its type, so that no code of the user's runs at build time. */
import type { ArgumentRule, Binding, Conversion, Filter, Marker } from "../../model/marker.js";
import { messages, Refusal } from "../../model/problems.js";
import { texts } from "../../model/rules.js";
import type { Signature, Type } from "../../model/types.js";
import { rulesOf } from "../annotations/decorators.js";
import { perReader, type Reader } from "../program/reader.js";
import { hasModifier } from "../program/syntax.js";
import { real } from "../program/type-reader.js";

/** Whether a binding's type says only that it is one. */
function isWidest({ types }: Reader, binding: Type | undefined): boolean {
  const options = types.property(binding, "options");
  // Only `BindingOptions` itself has the options of both `constant` and `member`.
  const hasAllOptions = ["constant", "args"].every((name) => types.property(options, name));
  return hasAllOptions || (!!binding && real(binding).getSymbol()?.name === "Slot");
}

function hasBrokenPart(reader: Reader, binding: Type, depth = 0): boolean {
  const { types } = reader;
  const parts = depth < texts.deepest ? types.property(binding, "parts") : undefined;
  const isBrokenPart = (part: Type) =>
    !!types.string(types.property(part, "kind")) && isWidest(reader, part);
  return (
    !!parts &&
    types.values(parts).some((part) => isBrokenPart(part) || hasBrokenPart(reader, part, depth + 1))
  );
}

/** At a type error in `bind(..)` the checker gives up, and leaves the widest types in its place. */
export const isBroken = perReader((reader, type: Type): boolean => {
  const { types } = reader;
  const bindings = types.property(types.property(type, "~definition"), "bindings");
  return (
    !!bindings &&
    types
      .values(bindings)
      .some((each) => isWidest(reader, types.nonNullable(each)) || hasBrokenPart(reader, each))
  );
});

export function getterOf({ types }: Reader, type: Type): string | undefined {
  return types.string(types.property(type, "~getter"));
}

export function isJsonMarker({ types }: Reader, type: Type): boolean {
  return !!types.property(types.property(type, "~definition"), "json");
}

function refuse(why: string): never {
  throw new Refusal(messages.unreadable("this marker", why));
}

export const readMarker = perReader((reader, type: Type): Marker => {
  const { types, compiler, ts } = reader;
  const definition = types.property(type, "~definition");
  const kind = types.string(types.property(definition, "kind"));
  const wrapper = types.property(type, "~wrapper");
  if (!wrapper || (kind !== "interface" && kind !== "class" && kind !== "function")) {
    refuse("its type does not hold its bindings");
  }
  if (types.alternatives(type).length > 1) refuse("it may be one of several markers");

  const bindings = readParts(
    reader,
    types.property(definition, "bindings"),
    [],
    (name) =>
      types
        .properties(wrapper)
        .flatMap((each) => (each.name === name ? types.ofSymbol(each) : []))[0],
  );
  const unbound = (kind === "class" ? types.properties(wrapper) : [])
    .filter(({ name }) => !bindings.some((binding) => binding.name === name))
    .filter((symbol) =>
      compiler.declarationsOf(symbol).some((at) => hasModifier(at, ts.SyntaxKind.AbstractKeyword)),
    );
  const given = types.alternatives(types.property(definition, "options") ?? types.any);
  // Options that are declared as `MarkerOptions` show no more than that there may be a `create`.
  const declared = types.property(definition, "create");
  const isShown = declared && types.category(declared) === "other" && !isWidest(reader, declared);
  const create = isShown ? declared : undefined;
  return {
    kind,
    getter: getterOf(reader, type) ?? refuse(`its "getter" is not one literal string`),
    wrapper,
    bindings,
    hasOnCreate: given.some((option) => types.string(option) === "onCreate"),
    isJson: isJsonMarker(reader, type),
    hasCreate: given.some((option) => types.string(option) === "create"),
    create: create && readBinding(reader, create, ["create"], types.any),
    unimplemented: unbound.map(({ name }) => name),
  };
});

function readParts(
  reader: Reader,
  parts: Type | undefined,
  outer: readonly string[],
  memberType: (name: string) => Type | Signature | undefined,
): Binding[] {
  const { types } = reader;
  if (parts && types.category(parts) === "any") refuse("its bindings have the type any");
  return (parts ? types.properties(parts) : []).map((symbol) => {
    const path = [...outer, symbol.name];
    if (path.length > texts.deepest) throw new Refusal(messages.tooDeep(outer.join(".")));
    if (types.isOptional(symbol)) refuse(`"${path.join(".")}" may or may not be bound`);
    return readBinding(reader, types.ofSymbol(symbol), path, memberType(symbol.name) ?? types.any);
  });
}

function readBinding(
  reader: Reader,
  type: Type,
  path: readonly string[],
  member: Type | Signature,
): Binding {
  const { types } = reader;
  const vague = (what: string) => refuse(`the ${what} of "${path.join(".")}" is not constant`);
  const kind = types.string(types.property(type, "kind")) ?? vague("binding");
  if (types.alternatives(type).length > 1) vague("binding");
  const selector = types.property(type, "annotation");
  const annotationName = types.property(selector, "~annotation");
  const option = (name: string) =>
    optionOf(reader, types.property(type, "options"), name, () => vague(`"${name}"`));

  const isSignature = "parameters" in member && "isGeneric" in member;
  const signature = isSignature ? member : signatureOf(reader, member);
  const inner = isSignature ? types.any : member;
  const args = option("args");
  const name = path.at(-1) ?? "";
  return {
    kind,
    name,
    path,
    isSymbol: name.startsWith("__@"),
    annotation: annotationName && (types.string(annotationName) ?? vague("annotation")),
    signature,
    result: readConversion(reader, option("result"), "target"),
    value: readConversion(reader, option("value"), "source"),
    args:
      args &&
      (types.tuple(args) ?? vague(`"args"`)).map((rule) =>
        readRule(reader, rule, () => vague("argument rule")),
      ),
    hasKeyFunction: option("key") !== undefined,
    hasPrepare: option("prepare") !== undefined,
    withTypes: !!annotationName && rulesOf(reader, selector).withTypes,
    fallback: option("fallback"),
    parts: readParts(reader, types.property(type, "parts"), path, (part) =>
      kind === "property"
        ? accessorOf(reader, inner, part)
        : elementMember(reader, kind, signature.result, part),
    ),
  };
}

function optionOf({ types }: Reader, options: Type | undefined, name: string, vague: () => never) {
  const symbol = options && types.properties(options).find((each) => each.name === name);
  if (symbol && types.isOptional(symbol)) vague();
  const type = symbol && types.ofSymbol(symbol);
  if (!type || name === "fallback") return type;
  if (types.category(type) === "void") return undefined;
  return types.alternatives(type).length > 1 ? vague() : type;
}

/** An overloaded wrapper member has no one signature to check against. */
function signatureOf({ types }: Reader, type: Type): Signature {
  const [first, ...others] = types.signatures(type);
  if (first && others.length === 0 && !first.isGeneric) return first;
  const anything = { name: "args", type: types.any, optional: true, rest: true };
  return { parameters: [anything], result: types.any, isGeneric: true };
}

function accessorOf({ types }: Reader, type: Type, half: string): Signature {
  const value = { name: "value", type, optional: false, rest: false };
  return half === "get"
    ? { parameters: [], result: type, isGeneric: false }
    : { parameters: [value], result: types.any, isGeneric: false };
}

function elementMember({ types }: Reader, kind: string, collection: Type, part: string) {
  const get = types.property(types.nonNullable(collection), "get");
  const found = kind === "mapOf" ? get && types.signatures(get)[0]?.result : types.item(collection);
  const element = found && types.nonNullable(found);
  return part === "$call" ? element : types.property(element, part);
}

function readConversion(
  { types }: Reader,
  type: Type | undefined,
  side: "source" | "target",
): Conversion | undefined {
  if (!type) return undefined;
  const tokenOf = (each: Type | undefined) => each && types.asToken(each);
  const pairs = types
    .present(types.property(type, "~pairs") ?? types.any)
    .filter((pair) => types.category(pair) !== "never")
    .map((pair) => types.tuple(pair)?.map(tokenOf) ?? []);
  const known = pairs.flatMap(([source, target]) => (source && target ? { source, target } : []));
  return {
    token: tokenOf(types.property(type, side)),
    pairs: known.length === pairs.length ? known : undefined,
  };
}

function readRule(reader: Reader, type: Type, vague: () => never): ArgumentRule {
  const { types } = reader;
  const option = (name: string) => optionOf(reader, types.property(type, "options"), name, vague);
  const filter = option("to");
  const to = filter && readFilter(reader, types.property(filter, "~spec"), vague);
  const source = types.property(type, "source") ?? vague();
  const kind = types.string(types.property(type, "kind")) ?? vague();
  if (kind === "fixed") return { kind, type: source, to };
  // The source of `computed` is a function that gives the function that gives the value.
  const resultOf = (each: Type | undefined) => each && types.signatures(each)[0]?.result;
  const computed = resultOf(resultOf(source));
  if (computed) return { kind: "computed", type: computed, to };
  const index = types.literal(source);
  const convert = readConversion(reader, option("convert"), "source");
  return typeof index === "number" ? { kind: "param", index, convert, to } : vague();
}

function readFilter(reader: Reader, spec: Type | undefined, vague: () => never): Filter {
  const { types } = reader;
  const [head, first, second] = types.tuple(spec && types.nonNullable(spec)) ?? vague();
  const kind = types.string(head);
  const value = types.literal(first);
  if (kind === "and" || kind === "or") {
    return {
      kind,
      left: readFilter(reader, first, vague),
      right: readFilter(reader, second, vague),
    };
  }
  if (kind === "where") return { kind };
  if (kind === "at" && typeof value === "number") return { kind, index: value };
  if ((kind === "named" || kind === "with") && typeof value === "string") {
    return { kind, name: value };
  }
  return kind === "ofType" && first ? { kind, token: types.asToken(first) ?? vague() } : vague();
}
