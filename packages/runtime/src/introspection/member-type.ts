/** Shows a declared type to framework code. Only code that asks for types has this in its bundle. */
import type { CompiledShape } from "../compiled/contract-2.js";
import { Code, fail } from "../errors.js";
import type { DeclaredType, Member } from "../members/member.js";
import type { Shape } from "../members/shape.js";

/** A declared type. Plain mode knows only `token`. */
export interface MemberType extends DeclaredType {
  /** The type in full. It is not enumerable, and is an error without `withTypes()`. */
  readonly shape: Shape;
}

export function notRecorded(place: string, what: string): never {
  return fail(
    Code.Unknowable,
    `${place} has no record of ${what}. Give it an annotation that is declared .withTypes(), ` +
      `and build with the transformer: plain mode cannot know this.`,
  );
}

/** The type that `memberType()` reports: for a method with one parameter, that parameter's. */
export function typeOf({ kind, parameters, type }: Member): DeclaredType | undefined {
  return kind === "method" && parameters?.length === 1 ? parameters[0]?.type : type;
}

export function published(type: DeclaredType, place: string): MemberType {
  const { shape, ...facts } = type as DeclaredType & { shape?: CompiledShape };
  // `Object` stands for "anything", and is no type's own token.
  const shown = { ...facts, token: facts.token === Object ? undefined : facts.token };
  // The class may be defined later than this first look.
  if (!facts.token) Object.defineProperty(shown, "token", { get: () => type.token });
  let built: Shape | undefined;
  return Object.defineProperty(shown as MemberType, "shape", {
    get: () => (built ??= build(shape ?? notRecorded(place, "its full type"), place)),
  });
}

const shared = new WeakMap<object, Shape>();

function build(root: CompiledShape, place: string): Shape {
  // Nothing is remembered unless all succeeds, so that a look that came too early can be repeated.
  const fresh = new Map<object, Shape>();
  const all = (list: readonly CompiledShape[] = []) => Object.freeze(list.map(expand));

  function expand(given: CompiledShape): Shape {
    if (typeof given !== "function") return Object.freeze(partsOf(given));
    let shape = shared.get(given) ?? fresh.get(given);
    if (!shape) {
      fresh.set(given, (shape = {} as Shape));
      const inner = evaluate(given);
      if (typeof inner === "function") fresh.set(given, (shape = expand(inner)));
      else Object.freeze(Object.assign(shape, partsOf(inner)));
    }
    return shape;
  }

  function evaluate(thunk: () => CompiledShape): CompiledShape {
    try {
      return thunk();
    } catch {
      return { class: undefined };
    }
  }

  function partsOf(given: Exclude<CompiledShape, () => unknown>): Shape {
    if (typeof given === "string") return { kind: given } as Shape;
    if ("literal" in given) return { kind: "literal", value: given.literal };
    if ("bigint" in given) return { kind: "literal", value: BigInt(given.bigint) };
    if ("pattern" in given) return { kind: "string", pattern: new RegExp(given.pattern, "u") };
    if ("array" in given) return { kind: "array", item: expand(given.array) };
    if ("union" in given) {
      const { union, ...others } = given;
      return { kind: "union", alternatives: all(union), ...others };
    }
    if ("opaque" in given) {
      const { opaque, ...others } = given;
      return { kind: "opaque", text: opaque, ...others };
    }
    if ("class" in given) {
      const token = given.class ?? undefinedClass();
      const also = given.also && { also: expand(given.also) };
      return { kind: "class", token, arguments: all(given.of), ...also };
    }
    const rest = given.rest && { rest: expand(given.rest) };
    if ("tuple" in given) {
      return { kind: "tuple", items: all(given.tuple), required: given.required, ...rest };
    }
    const properties = given.object.map(([name, shape, optional = false, doc]) =>
      Object.freeze({ name, optional, shape: expand(shape), ...(doc && { doc }) }),
    );
    const { name, keys } = given;
    const others = { ...(name && { name }), ...rest, ...(keys && { keys: expand(keys) }) };
    return { kind: "object", properties: Object.freeze(properties), ...others };
  }

  function undefinedClass(): never {
    return fail(
      Code.Unreachable,
      `The type of ${place} names a class that is not defined. Ask once its module has loaded.`,
    );
  }

  const shape = expand(root);
  for (const [thunk, each] of fresh) shared.set(thunk, each);
  return shape;
}
