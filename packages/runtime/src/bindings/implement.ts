import { enter, where, type Scope } from "../access/scope.js";
import { Code, fail } from "../errors.js";
import type { Binding } from "./binding.js";

/** An adapter. Its field is an ordinary one, so that it works behind a proxy. */
export interface Instance {
  $origin: object;
}

type Method<This> = (this: This, ...args: unknown[]) => unknown;

/** Gives a prototype each bound member that generated code has not already given it. */
export function implement<This = Instance>(
  prototype: object,
  bindings: Binding["parts"],
  outer: Scope,
  methodFor: (binding: Binding, scope: Scope) => Method<This>,
): void {
  const link = (binding: Binding | undefined, scope: Scope): Method<This> =>
    binding?.["~link"]
      ? methodFor(binding, scope)
      : fail(Code.BadArgument, `${where(scope)} is not a binding. Use member(..) or the like.`);

  for (const name of Reflect.ownKeys(bindings) as string[]) {
    const scope = enter(outer, name);
    if (["$origin", "$index", "$runs"].includes(name)) {
      fail(Code.BadArgument, `${where(scope)} has a reserved name. Rename it.`);
    }
    if (name !== "constructor" && Object.hasOwn(prototype, name)) continue;

    const binding = bindings[name];
    const { get, set } = binding?.parts ?? {};
    Object.defineProperty(prototype, name, {
      configurable: true,
      ...(binding?.kind === "property"
        ? { get: link(get, enter(scope, "get")), set: set && link(set, enter(scope, "set")) }
        : { value: link(binding, scope), writable: true }),
    });
  }
}
