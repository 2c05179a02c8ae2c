import type { Binding } from "../bindings/binding.js";
import { keyedUses } from "../bindings/candidates.js";
import { enter, where, type Scope } from "../bindings/scope.js";
import { primitiveTokens, type Class } from "../converters/token.js";
import { fail } from "../errors.js";
import type { Linker, Path } from "./contract.js";

type Bindings = Binding["parts"];

export function linker(bindings: Bindings, top: Scope, owner: Class, Base: unknown): Linker {
  const members = top.groups.flat();

  function follow(path: Path): [Binding, Scope] {
    let [binding, scope] = [{ parts: bindings } as Binding, top];
    for (const name of path) [binding, scope] = [binding.parts[name]!, enter(scope, name)];
    return [binding, scope];
  }

  // The assertions hold because the build read these options from the marker's type.
  return {
    owner,
    Base,
    members,
    result(path, member, source = "") {
      const [{ options }, scope] = follow(path);
      return options.result!["~result"](where(scope, members[member]), primitiveTokens[source]);
    },
    hasOwn: Object.hasOwn,
    refuse: fail,
    argument(path, member, parameter, rule, fixedType = "") {
      const [{ options }, scope] = follow(path);
      const conversion = rule === undefined ? options.value : options.args![rule]!.options.convert;
      const declared = members[member]!.parameters![parameter]!.type!;
      const target = primitiveTokens[fixedType] ?? declared.token;
      return conversion!["~argument"](where(scope, members[member]), target);
    },
    fixed: (path, rule) => follow(path)[0].options.args![rule]!.source,
    keys: (path) => [...keyedUses(...follow(path)).keys()],
    elements(path, generated) {
      const [binding, scope] = follow(path);
      return binding["~link"](scope, generated);
    },
  };
}
