import { isWritable } from "../access/read-write.js";
import { where, type Scope } from "../access/scope.js";
import type { Annotation } from "../annotations/annotation.js";
import type { GeneratedCreator, KeyedValues } from "../compiled/contract-2.js";
import type { Class } from "../converters/token.js";
import { Code, fail, unknowable } from "../errors.js";
import { constructorParameters } from "../introspection/constructor.js";
import { nameOf, type Member, type Run } from "../members/member.js";
import { misfitConstructor, unboundConstructor } from "../rules/messages.js";
import { labelOf } from "../rules/selection.js";
import type { ArgsOf, Binding, BindingOptions, None, Only, Prepared } from "./binding.js";
import { keyedBinding, requireRecord, skip, type Entry } from "./keyed.js";

/**
 * For a marker's `create` option: makes an instance from a record. A constructor parameter gets the
 * value of the annotated member of its name, if it takes that type. The other members are then assigned.
 *
 * @example
 * ```ts
 * const Row = wrapper<object>().bind({}, { create: fromValues(Column) });
 * const user = Row.creator(User)({ id: 1, name: "Ada" });
 * ```
 */
export function fromValues<A extends Annotation, O extends BindingOptions<ArgsOf<A>> = None>(
  annotation: A,
  options?: Only<O, "key" | "prepare", A>,
): Binding<"fromValues", A, NoInfer<O>, None> {
  return keyedBinding(
    { kind: "fromValues", annotation, options },
    {
      takes: (member, scope) =>
        !member.isStatic && (!!writeOf(member) || isParameter(member, scope)),
      pass: (value: unknown) => (value === undefined ? skip : value),
      link(entries, self, scope, given) {
        const generated = given as GeneratedCreator | undefined;
        // A subclass without annotations has its base's generated code, but maybe not its constructor.
        const names = constructorParameters(scope)?.map(({ name }) => name);
        const fits = generated && names?.join() === generated.parameters.join();
        const values =
          fits && (self["~values"]!(scope, generated.members) as KeyedValues | undefined);
        return values ? byArity(generated, scope.owner, values) : creator(entries, self, scope);
      },
      helpers: (_, scope) => ({ read, check: (values) => requireRecord(values, scope) }),
    },
  );
}

/**
 * Generated code passes on exactly one further argument, since an engine does not inline a call that
 * spreads. For any other number, it is given functions that make up the difference.
 */
function byArity(generated: GeneratedCreator, Owner: Class, values: KeyedValues): Run {
  const make = (adapt: (pass: Prepared) => Prepared) =>
    generated.make(Owner, {
      ...values,
      prepared: values.prepared.map((pass) => pass && adapt(pass)),
    });
  let none: Run | undefined, one: Run | undefined, many: Run | undefined;
  return (record, ...extra) => {
    if (extra.length === 0) return (none ??= make(alone))(record);
    if (extra.length === 1) return (one ??= make((pass) => pass))(record, extra[0]);
    return (many ??= make(spreading))(record, extra.slice());
  };
}

const alone = (pass: Prepared) => (value: unknown) => pass(value);
const spreading = (pass: Prepared) => (value: unknown, extra: unknown[]) => pass(value, ...extra);

function writeOf(member: Member): Member["write"] {
  return member.initialise ?? (isWritable(member) ? member.write : undefined);
}

function isParameter(member: Member, scope: Scope): boolean {
  return !!constructorParameters(scope)?.some(
    ({ name, unrelated }) => name === nameOf(member) && !unrelated,
  );
}

/** Reads a property, own or inherited, unless it is the one that `Object.prototype` has. */
function read(values: object, key: string): unknown {
  let holder = values as object | null;
  while (key in Object.prototype && holder && !Object.hasOwn(holder, key)) {
    holder = Object.getPrototypeOf(holder) as object | null;
  }
  const isInherent = holder === Object.prototype || (key === "constructor" && holder !== values);
  return isInherent ? undefined : Reflect.get(values, key);
}

function creator(entries: readonly Entry[], { annotation }: Binding, scope: Scope) {
  const place = where(scope);
  const unnamed = () =>
    unknowable(place, "the names of the constructor's parameters", "Mark it, and build");
  const places = (constructorParameters(scope) ?? unnamed()).map(
    ({ name, optional, rest, unrelated }) => {
      if (name === undefined) unnamed();
      const at = entries.findIndex(
        ({ member }) => !rest && !member.isStatic && nameOf(member) === name,
      );
      if (optional) return unrelated ? -1 : at;
      if (at < 0) {
        fail(
          Code.UnboundParameter,
          unboundConstructor(place, name!, labelOf(annotation!["~annotation"])),
        );
      }
      return unrelated ? fail(Code.Misfit, misfitConstructor(place, name!)) : at;
    },
  );
  while (places.at(-1) === -1) places.pop();
  const writes = entries.map(({ member }, at) =>
    places.includes(at) ? undefined : writeOf(member),
  );
  const Owner = scope.owner as unknown as new (...args: unknown[]) => object;

  return (values: object, ...extra: unknown[]) => {
    requireRecord(values, scope);
    const given = entries.map(({ key, pass }) => (pass ? pass(read(values, key), ...extra) : skip));
    const made = new Owner(...places.map((at) => (given[at] === skip ? undefined : given[at])));
    writes.forEach((write, at) => given[at] !== skip && write?.(made, given[at]));
    return made;
  };
}
