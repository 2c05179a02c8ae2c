/**
 * What the runtime has to be told of a parameter, so that it decides as the planner would for a
 * marker that the build never saw.
 */
import {
  groupsOf,
  type Declared,
  type OriginClass,
  type Parameter,
} from "../model/origin-class.js";
import type { ParameterFacts } from "../model/plan.js";
import type { Accepted } from "../model/rules.js";
import { primitiveOf, type Type, type TypeQueries } from "../model/types.js";

/** Enough to tell object types apart, without writing a large one out. */
const mostProperties = 8;

export function parameterFacts(types: TypeQueries, origin: OriginClass): ParameterFacts {
  return {
    accepts: ({ declared }) => acceptedBy(types, declared),
    isUnrelated: (parameter) => isUnrelated(types, origin, parameter),
  };
}

/** Whether a constructor's parameter has the name of an annotated member, and cannot take its value. */
export function isUnrelated(
  types: TypeQueries,
  origin: OriginClass,
  { name, declared, optional }: Parameter,
): boolean {
  const namesake = groupsOf(origin)
    .flat()
    .findLast((each) => !each.isStatic && each.name.slice(each.isHidden ? 1 : 0) === name);
  if (!namesake || namesake.kind === "method") return false;
  // `constructor(data: Partial<Event>)` takes the whole object, and not the member `data`.
  const hasOwnName = (type: Type) =>
    types.alternatives(type).some((it) => types.properties(it).some((each) => each.name === name));
  if (hasOwnName(declared.type) && !hasOwnName(namesake.declared.type)) return true;
  // An inherited constructor is typed in its base's type parameters, so only a token can be compared.
  if (!origin.parameters) {
    const [given, taken] = [namesake.declared.token, types.token(declared.type)];
    if (types.isTypeParameter(declared.type) || given?.id === "any") return false;
    // Where it is in doubt, an optional parameter is left out, and the member is assigned.
    if (!taken && optional) return !types.fits(namesake.declared.type, declared.type);
    return !!primitiveOf(given ?? taken) && !!taken && !given?.lineage.includes(taken.id);
  }
  // `readonly string[]` and `string[]` are one type at run time.
  const isReadonlyView = (each: Type) =>
    /^readonly |^Readonly(Map|Set)</.test(types.text(each)) &&
    types
      .alternatives(declared.type)
      .some((taken) => types.category(taken) === "other" && types.fits(taken, each));
  const fits = (each: Type) =>
    /void|null|any/.test(types.category(each)) ||
    types.fits(each, declared.type) ||
    isReadonlyView(each);
  return !types.alternatives(namesake.declared.type).every(fits);
}

/** Undefined where the token and the choices, which are recorded anyway, say as much. */
function acceptedBy(types: TypeQueries, declared: Declared): Accepted[] | undefined {
  const present = types
    .alternatives(declared.type)
    .filter((each) => types.category(each) !== "void");
  const all = present.map((each) => accepted(types, each, declared));
  const distinct = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  const isImplied = (each: Accepted) =>
    declared.choices
      ? typeof each === "object" && "literal" in each
      : each === "token" || each === declared.token?.id;
  return distinct.length > 0 && distinct.every(isImplied) ? undefined : distinct;
}

function accepted(types: TypeQueries, type: Type, declared: Declared): Accepted {
  const category = types.category(type);
  const token = types.token(type);
  const primitive = primitiveOf(token);
  if (category === "null" || category === "any") return category;
  if (types.isTypeParameter(type)) return primitive ?? (token ? "token" : "any");
  if (primitive) {
    // This holds for `true | false` and for a numeric enum too.
    if (types.fits(token!.instance, declared.type)) return primitive;
    const literal = types.literal(type);
    return literal === undefined ? { some: primitive } : { literal };
  }
  const text = types.text(type);
  if (declared.token && !declared.unreachable) {
    return types.item(type) || text.includes("<") ? { some: "token" } : "token";
  }
  if (text === "{}" || text === "object" || text === "symbol") return text;
  if (types.signatures(type).length > 0 || text === "Function") return { some: "function" };
  return types.item(type) ? { some: "object" } : acceptedObject(types, type);
}

function acceptedObject(types: TypeQueries, type: Type): Accepted {
  // The checker's names for symbol keys and `#private` members are not those at run time.
  const isPlain = (name: string) => !/^(__|#)/.test(name);
  const required = types.requiredKeys(type).filter(isPlain).sort().slice(0, mostProperties);
  if (required.length > 0) {
    return {
      required: required.map((name) => {
        const alternatives = types.alternatives(types.property(type, name) ?? types.any);
        const [only, ...others] = new Set(alternatives.map((each) => types.category(each)));
        const isPrimitive = others.length === 0 && /string|number|boolean|bigint/.test(only!);
        return isPrimitive ? [name, only] : [name];
      }),
    };
  }
  const optional = types
    .properties(type)
    .map(({ name }) => name)
    .filter(isPlain)
    .sort();
  const isWeak = optional.length > 0 && optional.length <= mostProperties;
  return isWeak && !types.valueAt(type, undefined) ? { optional } : { some: "object" };
}
