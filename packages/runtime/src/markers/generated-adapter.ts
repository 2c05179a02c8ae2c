/** Gets a class's generated adapter, and gives it the run-time values of its marker. */
import { enter, where, type Scope } from "../access/scope.js";
import type { Binding } from "../bindings/binding.js";
import type { AdapterClass, Path } from "../compiled/contract-1.js";
import type { KeyedValues, Link, MakeAdapter } from "../compiled/contract-2.js";
import type { DescribedLayer } from "../compiled/described-layer.js";
import { primitiveTokens, type Class } from "../converters/token.js";
import { fail } from "../errors.js";
import { kindOf, LayerKind, type Placed } from "../members/layers.js";

/** Thrown through generated code that has assumed other members than the class has. */
const misfit = new Error();

/**
 * The generated adapter of the class in `scope`, if one fits. An adapter inlines inherited members,
 * so it fits only the chain of layers that the build saw. `Bases` holds the class that an adapter
 * extends under contract 1, and under contract 2.
 */
export function generatedAdapter(
  marker: object,
  bindings: Binding["parts"],
  Bases: readonly [unknown, AdapterClass],
  scope: Scope,
): AdapterClass | undefined {
  const { chain } = scope;
  const markOf = ({ layer }: Placed) => layer.marks.find((each) => each.marker === marker);
  const last = chain.filter((each) => markOf(each)?.adapter).pop();
  if (!last) return undefined;
  const joined = chain.filter((each) => each === last || changesMembers(each));
  const isAsBuilt = joined.every(
    ({ layer }, at) =>
      layer.compiled &&
      layer.compiled.after === joined[at - 1]?.layer.compiled?.id &&
      !(layer as Partial<DescribedLayer>).differs?.(),
  );
  if (!isAsBuilt || joined.at(-1) !== last) return undefined;
  const Base = Bases[kindOf(last.layer) === LayerKind.Described ? 1 : 0] as AdapterClass;
  try {
    return (markOf(last)!.adapter as MakeAdapter)(
      linkFor(bindings, scope, last.layer.compiled!.owner, Base),
    );
  } catch (error) {
    if (error !== misfit) throw error;
    return undefined;
  }
}

function changesMembers({ layer, prototype }: Placed): boolean {
  const overrides = layer.overrides?.(prototype, prototype) ?? [];
  return overrides.some(({ type }) => type) || layer.groups(prototype).some(({ length }) => length);
}

function linkFor(bindings: Binding["parts"], top: Scope, owner: Class, Base: AdapterClass): Link {
  const members = top.groups.flat();

  function follow(path: Path): [Binding, Scope] {
    let [binding, scope] = [{ parts: bindings } as Binding, top];
    for (const name of path) [binding, scope] = [binding.parts[name]!, enter(scope, name)];
    return [binding, scope];
  }

  function values(path: Path, numbers?: readonly number[]) {
    const [binding, scope] = follow(path);
    const found = binding["~values"]!(scope, numbers);
    if (!found) throw misfit;
    return found as KeyedValues;
  }

  // The assertions hold because the build read these options from the marker's type.
  return {
    owner,
    Base,
    members,
    hasOwn: Object.hasOwn,
    refuse: fail,
    result(path, member, source = "") {
      const [{ options }, scope] = follow(path);
      return options.result!["~result"](where(scope, members[member]), primitiveTokens[source]);
    },
    argument(path, number, parameter, rule, fixedType = "") {
      const [{ options }, scope] = follow(path);
      const member = members[number]!;
      const conversion = rule === undefined ? options.value : options.args![rule]!.options.convert;
      const parameters = (rule !== undefined && member.callParameters) || member.parameters!;
      const target = primitiveTokens[fixedType] ?? parameters[parameter]!.type!.token;
      return conversion!["~argument"](where(scope, member), target);
    },
    fixed: (path, rule) => follow(path)[0].options.args![rule]!.source,
    keys: (path) => values(path).keys,
    elements(path, generated) {
      const [binding, scope] = follow(path);
      return binding["~link"](scope, generated);
    },
    values,
  };
}
