/** Finds what is wrong with a class's annotated types, whichever markers the class has. */
import { labelOf } from "../../model/marker.js";
import type { Declared, Member, Parameter, Tag } from "../../model/origin-class.js";
import { messages, type Problem } from "../../model/problems.js";
import { shapesIn } from "../../model/shape.js";
import type { Span } from "../../model/source.js";
import type { Type } from "../../model/types.js";
import { checkProblems } from "./json-tags.js";
import type { Reader } from "../program/reader.js";

export function memberProblems(reader: Reader, owner: string, member: Member): Problem[] {
  const { name, span, kind, declared, parameters, tags } = member;
  const where = `${owner}.${name}`;
  const only = kind === "method" && parameters.length === 1 ? parameters[0] : undefined;
  return [
    ...misfits(reader, where, tags, (only?.declared ?? declared).type),
    ...checkProblems(reader, where, tags, declared.type),
    ...shapeProblems(where, declared, span),
    ...(kind === "method" ? parameterProblems(reader, where, parameters, span) : []),
  ];
}

export function parameterProblems(
  reader: Reader,
  owner: string,
  parameters: readonly Parameter[],
  span: Span,
): Problem[] {
  return parameters.flatMap(({ name, declared, tags }, index) => {
    const where = `parameter ${name ?? index} of ${owner}`;
    return [
      ...misfits(reader, where, tags, declared.type),
      ...shapeProblems(where, declared, span),
    ];
  });
}

/** The uses of `forType` annotations that a type does not fit. */
export function misfits(
  { types }: Reader,
  where: string,
  tags: readonly Tag[],
  type: Type,
): Problem[] {
  return tags.flatMap(({ annotation, rules, span }) => {
    const needed = rules?.forType;
    if (!needed || types.present(type).every((each) => types.fits(each, needed))) return [];
    return {
      ...messages.misfitAnnotation(
        where,
        labelOf(annotation),
        types.text(type),
        types.text(needed),
      ),
      span,
    };
  });
}

/** Only the worst problem of a shape, since a large type may have the same fault many times over. */
function shapeProblems(where: string, { shape, unresolved }: Declared, span: Span): Problem[] {
  if (unresolved) return [{ ...messages.unresolved(where, unresolved), span }];
  const found = shapesIn(shape).flatMap((each) =>
    each.kind === "opaque" && each.problem ? each.problem(where) : [],
  );
  const worst = found.find(({ severity }) => severity === "error") ?? found[0];
  return worst ? [{ ...worst, span }] : [];
}
