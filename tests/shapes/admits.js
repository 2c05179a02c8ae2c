// Whether a shape admits a value, read straight from the docs. Undefined where a shape is opaque, or
// where the checker goes by more than values: it looks for a key in common with an object whose keys
// are all optional, and lets arrays, strings and instances stand for objects by their methods.
const { Named } = require("./types");

const every = (verdicts) =>
  verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
const or = (verdicts) =>
  verdicts.includes(true) ? true : verdicts.includes(undefined) ? undefined : false;

const lineage = { Pup: ["Pup", "Dog"] };

function admits(shape, given) {
  const value = given instanceof Named && given.value !== undefined ? given.value : given;
  switch (shape.kind) {
    case "opaque":
      return undefined;
    case "unknown":
      return true;
    case "null":
      return value === null;
    case "literal":
      return value === shape.value;
    case "string":
      // The checker holds no enum against a pattern.
      if (shape.pattern && value !== given) return undefined;
      return typeof value === "string" && (shape.pattern?.test(value) ?? true);
    case "union":
      return or(shape.alternatives.map((each) => admits(each, given)));
    case "array":
      return Array.isArray(value) && every(value.map((item) => admits(shape.item, item)));
    case "tuple": {
      if (!Array.isArray(value) || value.length < shape.required) return false;
      const shapeAt = (at) => shape.items[at] ?? shape.rest;
      return every(value.map((item, at) => !!shapeAt(at) && admits(shapeAt(at), item)));
    }
    case "class": {
      const names = value instanceof Named ? (lineage[value.type] ?? [value.type]) : [];
      if (!names.includes(shape.token.name)) return false;
      return !shape.also || admitsRecord(shape.also, { name: "", ...value.extra });
    }
    case "object": {
      if (value === null || value === undefined) return false;
      if (Object.getPrototypeOf(value) === Object.prototype) return admitsRecord(shape, value);
      const isEmpty = !(value instanceof Named ? Object.keys(value.extra) : Object.keys(value))
        .length;
      const needsKey = shape.properties.some(({ optional }) => !optional);
      const takesNoKeys = Object(value) !== value && shape.rest && !shape.keys;
      return (needsKey && isEmpty && typeof value === "object") || takesNoKeys ? false : undefined;
    }
    default:
      return typeof value === shape.kind;
  }
}

function admitsRecord({ properties, rest, keys }, value) {
  const others = Object.keys(value).filter((key) => !properties.some(({ name }) => name === key));
  const isKey = (key) =>
    !keys || admits(keys, key) || (String(Number(key)) === key && admits(keys, Number(key)));
  const isWeak = !rest && properties.every(({ optional }) => optional);
  return every([
    isWeak && others.length > 0 && others.length === Object.keys(value).length ? undefined : true,
    ...properties.map(({ name, optional, shape }) =>
      name in value ? admits(shape, value[name]) : optional,
    ),
    ...others.filter((key) => rest && isKey(key)).map((key) => admits(rest, value[key])),
  ]);
}

module.exports = { admits };
