/** Checks a `@Json` class, and plans the decoder and the encoder that take its common values. */
import { groupsOf, type FieldOptions, type Member } from "../model/origin-class.js";
import type { Codec, CodecMember } from "../model/plan.js";
import { reachable } from "../model/graph.js";
import { messages, type Message } from "../model/problems.js";
import { json, keyUses } from "../model/rules.js";
import { partsOf, type Described, type Shape } from "../model/shape.js";
import { whyNotWritable } from "./access.js";
import { isUnrelated } from "./parameter-facts.js";
import type { Scope, Use } from "./scope.js";

const nameOf = ({ name, isHidden }: Member) => name.slice(isHidden ? 1 : 0);

/** Undefined where the build cannot see or reach every member. The entry's own code then takes all. */
export function planCodec(scope: Scope): Codec | undefined {
  const { origin } = scope;
  const placeOf = ({ member }: Use) => `${origin.name}.${nameOf(member)}`;
  const keyed = keyUses(
    scope.usesOf(json.fieldAnnotation),
    (use) =>
      use.tag.field && !use.member.computed ? (use.tag.field.key ?? nameOf(use.member)) : use,
    (key, use, { member }) =>
      scope.report(messages.keyTwice(placeOf(use), key as string, member.name), use, use.tag.span),
  );
  for (const use of keyed.values()) {
    const problem = fieldProblem(placeOf(use), use);
    if (problem) scope.report(problem, use);
  }

  const mayGainFields = origin.isOpen || origin.composed.has(json.fieldAnnotation);
  const names = new Set([...keyed.values()].map(({ member }) => member.name));
  for (const use of mayGainFields ? [] : scope.usesOf(json.checkAnnotation)) {
    if (!names.has(use.member.name))
      scope.report(messages.notJson(json.checkWithoutField(placeOf(use))), use, use.tag.span);
  }

  const isReachable = ([key, { member, isOwn }]: [unknown, Use]) =>
    typeof key === "string" && key !== "__proto__" && (isOwn || !member.isHidden);
  const isWhole = !mayGainFields && !origin.composed.has(json.checkAnnotation);
  if (!isWhole || origin.isAbstract || ![...keyed].every(isReachable)) return undefined;
  return codecOf(scope, keyed as Map<string, Use>);
}

function codecOf({ origin, types }: Scope, keyed: ReadonlyMap<string, Use>): Codec {
  const all = origin.constructorParameters ?? [];
  const parameterFor = (name: string) =>
    all.find((each) => each.name === name && !each.rest && !isUnrelated(types, origin, each));
  const checked = new Set(
    groupsOf(origin)
      .flat()
      .filter(({ tags }) => tags.some(({ annotation }) => annotation === json.checkAnnotation))
      .map(({ name }) => name),
  );
  const [decoded, encoded] = [[] as CodecMember[], [] as CodecMember[]];

  for (const [key, { member, tag }] of keyed) {
    const { hasGroups, decode, encode } = tag.field!;
    const { optional, shape } = member.declared;
    const common = { member, key, name: nameOf(member) };
    const parameter = parameterFor(common.name);
    const isRequired = json.isRequired(
      { isOptional: optional, hasDefault: member.hasDefault },
      parameter && {
        optional: parameter.optional,
        isTypeOptional: parameter.declared.optional,
        hasConstant: parameter.constant !== undefined,
      },
    );
    const isWritten = member.kind === "field" || !whyNotWritable(member) || parameter;
    if (isWritten && decode !== "none") {
      const isCustom = hasGroups || decode === "custom" || checked.has(member.name);
      decoded.push({ ...common, isOptional: !isRequired, isCustom });
    }
    if (member.isReadable && encode !== "none") {
      const kinds = shape?.kind === "union" ? shape.alternatives : [shape];
      const isOptional = optional || kinds.some((each) => /unknown|opaque/.test(each?.kind ?? ""));
      encoded.push({ ...common, isOptional, isCustom: hasGroups || encode === "custom" });
    }
  }

  const isFed = (name = "") => !!parameterFor(name) && decoded.some((each) => each.name === name);
  const parameters = all.map(({ name }) => (isFed(name) ? name! : ""));
  const canConstruct = all.every(({ optional }, at) => optional || parameters[at]);
  while (parameters.at(-1) === "") parameters.pop();
  return { decoded: canConstruct ? decoded : undefined, parameters, encoded };
}

function fieldProblem(place: string, { member, tag }: Use): Message | undefined {
  if (member.isStatic) return messages.notJson(json.staticField(place));
  const { shape, unresolved } = member.declared;
  if (!shape || unresolved || !isSpelledByUs(member, tag.field)) return undefined;
  // The type arguments of any other class matter only if its members use them.
  const inside = (each: Shape) =>
    each.kind === "class" && !isCollection(each) ? [] : partsOf<Described>(each);
  for (const each of reachable([shape], inside)) {
    const text = typeProblem(place, each);
    if (text) return messages.notJson(text);
  }
  return undefined;
}

/** With functions of its own, or in one direction only, a member may have a type that JSON has not. */
function isSpelledByUs(member: Member, options: FieldOptions | undefined): boolean {
  if (!options) return false;
  return options.encode === "ours"
    ? member.isReadable || options.decode !== "none"
    : options.encode === "none" && options.decode !== "none";
}

const isCollection = (shape: Extract<Shape, { kind: "class" }>) =>
  shape.class.isBuiltIn && /^(Map|Set)$/.test(shape.class.name);

function typeProblem(place: string, shape: Shape): string | undefined {
  if (shape.kind === "opaque") {
    // An error of the type's own has said why already.
    const isReported = shape.problem?.(place).severity === "error";
    return shape.parameter === undefined && !isReported
      ? json.opaqueField(place, shape.text)
      : undefined;
  }
  if (shape.kind !== "class") return undefined;
  const { name, isBuiltIn, lacksJson } = shape.class;
  if (lacksJson) return json.unmarkedClass(place, name);
  if (!isBuiltIn) return undefined;
  if (shape.also) return json.badIntersection(place, name);
  if (/^(Promise|Weak\w+)$/.test(name)) return json.opaqueField(place, name);
  const [key] = name === "Map" ? shape.arguments : [];
  const keys = key?.kind === "union" ? key.alternatives : key ? [key] : [];
  const isKey = (each: Shape) => /string|number|literal|undefined|opaque/.test(each.kind);
  return keys.every(isKey) ? undefined : json.badMapKeys(place);
}
