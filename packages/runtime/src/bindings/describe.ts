/** The bindings that describe an element's member. */
import { selfOf, where, type Scope, type Use } from "../access/scope.js";
import { unknowable } from "../errors.js";
import { published, typeOf } from "../introspection/member-type.js";
import { nameOf } from "../members/member.js";
import { binding, leaf, type Binding, type None } from "./binding.js";

function describing<Kind extends string>(
  kind: Kind,
  describe: (use: Use, scope: Scope) => unknown,
): Binding<Kind, undefined, None, None> {
  return binding(leaf(kind, {}), (_, scope) => {
    const description = Object.freeze(describe(selfOf(scope, kind), scope));
    return () => description;
  });
}

/** In an element: returns the member's name, without `#`. */
export function memberName(): Binding<"memberName", undefined, None, None> {
  return describing("memberName", ({ member }) => nameOf(member));
}

/** In an element: returns the annotation's arguments. */
export function annotationArgs(): Binding<"annotationArgs", undefined, None, None> {
  return describing("annotationArgs", ({ args }) => args);
}

/**
 * In an element: returns a {@link MemberType}. For a method it describes the parameter if there is
 * just one, and otherwise the result.
 */
export function memberType(): Binding<"memberType", undefined, None, None> {
  return describing("memberType", ({ member }, scope) => {
    const place = where(scope, member);
    return published(typeOf(member) ?? unknowable(place, "a declared type"), place);
  });
}
