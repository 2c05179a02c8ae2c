/** `memberType` and `annotationArgs`. The runtime serves them; the build checks that it can. */
import type { Binding } from "../../model/marker.js";
import { messages } from "../../model/problems.js";
import { requireArguments } from "../candidates.js";
import { where, type Scope } from "../scope.js";

export function planMemberType(binding: Binding, scope: Scope): undefined {
  const target = scope.self;
  if (!target) return;
  const { kind, parameters, declared } = target.member;
  const only = kind === "method" && parameters.length === 1 ? parameters[0] : undefined;
  const { token, unreachable, text } = only?.declared ?? declared;
  scope.note?.(binding, `the type of ${target.member.name}, ${text}`);
  if (!token || !unreachable) return;
  const place = where(scope, binding, target);
  scope.report(messages.unreachable(place, token.name, unreachable, "warning"), target);
}

export function planAnnotationArgs(binding: Binding, scope: Scope): undefined {
  scope.note?.(binding, "the annotation's arguments");
  if (scope.self) requireArguments(binding, scope.self, scope);
}
