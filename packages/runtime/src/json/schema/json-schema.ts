/** Writes a JSON Schema: of what `decode` accepts, or of what `encode` gives. */
import type { Class } from "../../converters/token.js";
import type { Shape } from "../../members/shape.js";
import { mayBeAbsent } from "../encode/objects.js";
import { encodeRoot } from "../encode/root.js";
import { converted, readersOf } from "../model/conversions.js";
import { countsUnder, keyUnder } from "../model/keys.js";
import type { Layout, Property } from "../model/layout.js";
import { capitalised, layoutOf } from "../model/layouts.js";
import * as shapes from "../model/shapes.js";
import { refuseUnconverted, shapeOf, verify, type Root } from "../model/verify.js";
import type { JsonOptions } from "../options.js";
import type { JsonSchema, JsonSchemas } from "../standard-schema.js";
import { borrowedFrom, isSeenAsWritten } from "./borrowed.js";
import { anyOf, dialectOf, type Dialect } from "./dialects.js";

export function jsonSchemaOf(
  root: Root,
  options: JsonOptions,
  side: keyof JsonSchemas,
  target: string,
): JsonSchema {
  const shape = shapeOf(root);
  const isInput = side === "input";
  const isCovered = (token: Class) =>
    isInput ? isFile(token) || readersOf(options, token).length > 0 : !!options.convert;
  const unconverted = verify(shape, isInput ? "decode" : "encode").find(
    ({ token }) => !isCovered(token),
  );
  if (unconverted) refuseUnconverted(unconverted);
  return new Writer(dialectOf(target), target, options, side).document(shape);
}

/** A named schema in an OpenAPI document. */
export interface Component {
  readonly name: string;
  readonly schema: JsonSchema;
  readonly layout: Layout | undefined;
}

/** The schema of a class, and then of all that it refers to. Each serves requests and responses. */
export function componentsOf(
  root: Class,
  options: JsonOptions,
  nameOf: (layout: Layout) => string | undefined,
): Component[] {
  const dialect = { ...dialectOf("openapi-3.0"), folder: "components/schemas" };
  return new Writer(dialect, "openapi-3.0", options, "both", nameOf).components(shapeOf(root));
}

/** A form's upload, which `decode` passes as it is. */
const isFile = ({ name }: Class) => name === "File" || name === "Blob";

class Writer {
  private readonly definitions = new Map<string, JsonSchema>();
  private readonly references = new Map<Shape | Layout, string>();
  /** The shapes being written since the latest definition began. Meeting one again means recursion. */
  private inProgress = new Set<Shape | Layout>();

  constructor(
    private readonly dialect: Dialect,
    private readonly target: string,
    private readonly options: JsonOptions,
    private readonly side: keyof JsonSchemas | "both",
    private readonly nameOf = (layout: Layout) => layout.name,
  ) {}

  private get isInput(): boolean {
    return this.side === "input";
  }

  components(root: Shape): Component[] {
    this.of(root);
    return Array.from(this.references, ([subject, reference]) => {
      const name = reference.split("/").pop()!;
      const layout = "kind" in subject ? undefined : subject;
      return { name, schema: this.definitions.get(name)!, layout };
    });
  }

  document(root: Shape): JsonSchema {
    const { dialect, definitions } = this;
    const layout = layoutOf(root);
    if (!dialect.isMerged) this.references.set(layout ?? root, "#");
    const schema = layout ? this.object(layout) : this.write(root);
    const defined =
      definitions.size > 0 ? { [dialect.folder]: Object.fromEntries(definitions) } : {};
    return { ...dialect.head, ...dialect.annotated(schema, defined) };
  }

  /** Objects with a name, and recursive types, get a definition. */
  private of(shape: Shape): JsonSchema {
    const layout = layoutOf(shape);
    const subject = layout ?? shape;
    const write = () => (layout ? this.object(layout) : this.write(shape));
    const name = (layout && this.nameOf(layout)) ?? ("name" in shape ? shape.name : undefined);
    if (layout?.name || this.references.has(subject) || this.inProgress.has(subject))
      return this.define(subject, name ?? "Type", write);
    this.inProgress.add(subject);
    const schema = write();
    this.inProgress.delete(subject);
    return this.references.has(subject) ? { $ref: this.references.get(subject) } : schema;
  }

  private define(subject: Shape | Layout, wish: string, write: () => JsonSchema): JsonSchema {
    if (!this.references.has(subject)) {
      const variant = [...(this.options.groups ?? []), ...(this.isInput ? [] : ["output"])];
      const suffix =
        this.dialect.isMerged && this.side !== "both" ? variant.map(capitalised).join("") : "";
      let name = (wish + suffix).replace(/\W/g, "_");
      while (this.definitions.has(name)) name += "_";
      this.references.set(subject, `#/${this.dialect.folder}/${name}`);
      const outer = this.inProgress;
      this.inProgress = new Set();
      this.definitions.set(name, {}).set(name, write());
      this.inProgress = outer;
    }
    return { $ref: this.references.get(subject) };
  }

  private write(shape: Shape): JsonSchema {
    switch (shape.kind) {
      case "string":
        return { type: "string", ...(shape.pattern && { pattern: shape.pattern.source }) };
      case "number":
      case "boolean":
        return { type: shape.kind };
      case "bigint":
        return { type: "string", pattern: shapes.bigintPattern.source };
      case "array":
        return { type: "array", items: this.of(shape.item) };
      case "tuple": {
        const items = shape.items.map((each) => this.of(each));
        const parts = this.dialect.tuple(items, shape.rest && this.of(shape.rest));
        return { type: "array", ...parts, minItems: shape.required };
      }
      case "class":
        return this.instance(shape.token, shape.arguments);
      case "unknown":
      case "opaque":
        return {};
      default: {
        const title = shape.kind === "union" && shape.name ? { title: shape.name } : {};
        return this.dialect.annotated(this.union(shape, false), title);
      }
    }
  }

  private union(shape: Shape, addsNull: boolean): JsonSchema {
    const all = shapes.alternativesOf(shape);
    const values = all.flatMap((each) =>
      each.kind === "literal" ? [shapes.written(each.value)] : [],
    );
    const constants = [...new Set(values.map((each) => typeof each))].map((type) => {
      const same = values.filter((each) => typeof each === type);
      return { type, ...(same.length > 1 ? { enum: same } : this.dialect.constant(same[0])) };
    });
    const others = all.filter(({ kind }) => kind !== "literal" && kind !== "null");
    const schemas = [...constants, ...others.map((each) => this.of(each))];
    return addsNull || shapes.admits(shape, "null") ? this.dialect.orNull(schemas) : anyOf(schemas);
  }

  private instance(token: Class, [first, second]: readonly Shape[]): JsonSchema {
    if (token === Set) return { type: "array", items: this.of(first!) };
    if (token === Map) {
      const keys = this.dialect.describesKeys && {
        propertyNames: anyOf(shapes.alternativesOf(first!).map(keyOf)),
      };
      return { type: "object", ...keys, additionalProperties: this.of(second!) };
    }
    const read = readersOf(this.options, token).map(({ type }) => ({ type }));
    if (token !== Date) {
      if (read.length === 0 && isFile(token)) return { type: "string", format: "binary" };
      return anyOf(read.length > 0 ? read : [{ type: "string" }, { type: "number" }]);
    }
    if (!this.isInput) {
      const sample = converted(this.options, new Date(0));
      return sample === undefined
        ? { type: "string", format: "date-time" }
        : { type: typeof sample };
    }
    const formats = [{ format: "date-time" }, { format: "date" }];
    const text = { type: "string", pattern: shapes.datePattern.source, anyOf: formats };
    return anyOf(read.some(({ type }) => type === "string") ? read : [text, ...read]);
  }

  private object(layout: Layout): JsonSchema {
    const { options, side } = this;
    const present = layout.properties.filter((each) =>
      side === "both"
        ? each.decode !== false || each.encode !== false
        : countsUnder(options, each) && (side === "input" || each.encode !== false),
    );
    const isRequired = (each: Property) =>
      side === "output" || each.decode === false
        ? side !== "input" && !mayBeAbsent(each) && !each.encode
        : each.isRequired;
    const required = present
      .filter((each) => countsUnder(options, each) && isRequired(each))
      .map((each) => keyUnder(options, each));
    return {
      ...(layout.name && { title: layout.name }),
      ...(layout.doc && { description: layout.doc }),
      type: "object",
      properties: Object.fromEntries(
        present.map((each) => [keyUnder(options, each), this.property(each)]),
      ),
      ...(required.length > 0 && { required }),
      ...this.otherKeys(layout),
    };
  }

  private otherKeys({ rest, keys }: Layout): JsonSchema {
    if (rest && !keys) return { additionalProperties: this.of(rest) };
    if (keys && !this.dialect.describesKeys) return {};
    const patterns = keys
      ? shapes.keyPatternsOf(keys).map(({ source }) => [source, this.of(rest!)] as const)
      : [];
    return {
      ...(keys && { patternProperties: Object.fromEntries(patterns) }),
      ...(this.options.unknownKeys === "error" && { additionalProperties: false }),
    };
  }

  private property(property: Property): JsonSchema {
    const { doc, decode, encode } = property;
    const isPlain = !decode && !encode && property.default?.value !== undefined;
    return this.dialect.annotated(this.value(property), {
      ...(doc && { description: doc }),
      ...(isPlain &&
        encode !== false && { default: encodeRoot(property.default!.value, this.options) }),
      ...(decode === false && { readOnly: true }),
      ...(encode === false && decode !== false && { writeOnly: true }),
    });
  }

  private value({ shape, isOptional, checks, decode, encode }: Property): JsonSchema {
    const { dialect, target, isInput } = this;
    const addsNull = isOptional && this.options.nulls === "optional";
    const withNull = (schema: JsonSchema) =>
      addsNull || shapes.admits(shape, "null") ? dialect.orNull([schema]) : schema;
    // The user's function may take or give anything, and a member that is only encoded is not read.
    if (isInput ? decode !== undefined : encode) {
      const borrowed = isInput && borrowedFrom(decode, target);
      return borrowed ? withNull(borrowed) : {};
    }
    const declared = addsNull ? this.union(shape, true) : this.of(shape);
    const added = checks
      .map(([check]) => borrowedFrom(check, target))
      .filter((each) => !!each)
      .filter((each) => isSeenAsWritten(shape, each))
      .map(withNull);
    return added.reduce(joined, declared);
  }
}

/** One schema where their keywords do not clash, since tools show `allOf` badly. */
function joined(first: JsonSchema, second: JsonSchema): JsonSchema {
  const isNarrower = (key: string) =>
    key === "type" && first.type === "number" && second.type === "integer";
  const isFlat = [first, second].every((each) => "type" in each && !("properties" in each));
  const agrees = Object.keys(second).every(
    (key) => !(key in first) || first[key] === second[key] || isNarrower(key),
  );
  return isFlat && agrees ? { ...first, ...second } : { allOf: [first, second] };
}

function keyOf(shape: Shape): JsonSchema {
  if (shape.kind === "literal") return { const: String(shape.value) };
  const pattern =
    shape.kind === "number" ? shapes.numberPattern : "pattern" in shape && shape.pattern;
  return pattern ? { pattern: pattern.source } : {};
}
