import { listedUses } from "../access/candidates.js";
import { reader } from "../access/read-write.js";
import { where, type Scope } from "../access/scope.js";
import type { Annotation } from "../annotations/annotation.js";
import type { Router } from "../arguments/argument-rule.js";
import type { Member, Run } from "../members/member.js";
import { parametersOf } from "../plain/plain-layer.js";
import type { Binding, BindingOptions, None, Only } from "./binding.js";
import { binding, requireAnnotation } from "./binding.js";

/**
 * Calls each method, and each function in a field, with the wrapper method's arguments. Returns an
 * array of the results, in which any other member gives its value.
 */
export function callAll<A extends Annotation, const O extends BindingOptions = None>(
  annotation: A,
  options?: Only<O, "result" | "args">,
): Binding<"callAll", A, NoInfer<O>, None> {
  requireAnnotation("callAll", annotation);
  const shape = { annotation, options: (options ?? {}) as O, parts: {} };
  return binding({ kind: "callAll", ...shape }, (self, scope) => {
    const calls = listedUses(self, scope).map(({ member }) => caller(member, self.options, scope));
    return (origin, ...args) => calls.map((call) => call(origin, ...args));
  });
}

function caller(member: Member, options: BindingOptions, scope: Scope): Run {
  if (member.kind === "method") return reader(member, options, scope);
  const read = reader(member, {}, scope);
  const convert = options.result?.["~result"](where(scope, member));
  // The router is made when the field first holds a function, since `args` need not suit other values.
  let route: Router | undefined;

  function call(origin: object, value: Run, given: unknown[]): unknown {
    const { args } = options;
    if (args?.[0] && !route) {
      const parameters =
        member.callParameters ?? parametersOf({ tags: [], parameterTags: [] }, value);
      route = args[0]["~route"](
        args,
        { ...member, type: undefined, parameters },
        where(scope, member),
      );
    }
    const holder = member.isStatic ? origin.constructor : origin;
    return Reflect.apply(value, holder, route?.(given, origin) ?? (args ? [] : given));
  }
  return (origin, ...given) => {
    const value = read(origin);
    const result = isCallable(value) ? call(origin, value, given) : value;
    return convert ? convert(result) : result;
  };
}

/** A class is a function too, and is told apart by its fixed `prototype`. */
function isCallable(value: unknown): value is Run {
  if (typeof value !== "function") return false;
  return Object.getOwnPropertyDescriptor(value, "prototype")?.writable !== false;
}
