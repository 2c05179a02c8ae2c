/**
 * Spells full types. Each that has parts becomes a function beside the class, so that it is written
 * once in its file, may refer to itself, and costs nothing until it is asked for:
 *
 *     function shape$1() { return { array: { class: Photo } }; }
 */
import { partsOf, type Shape } from "../model/shape.js";
import { hint, type Code, type NamespaceImport } from "../model/source.js";
import { array, join, literal, record, scalar } from "./text.js";

/** Past this length, a text that stands in two places is longer than a function and its calls. */
const longestInPlace = 60;

/** The functions that stand in one list of statements. */
export class ShapeTable {
  private readonly names = new Map<Shape | string, string>();
  private readonly pending: (Shape | string)[] = [];
  private readonly needed: NamespaceImport[] = [];

  /** `nextName` gives a name that nothing in the file has. */
  constructor(private readonly nextName: () => string) {}

  /** What a type's record holds. A class is named only when its shape is asked for. */
  reference(shape: Shape): Code {
    const code = this.part(shape);
    return shape.kind === "class" && isLeaf(shape) ? ["() => (", ...code, ")"] : code;
  }

  /** An expression that gives a literal's value, which is written only once if it is long. */
  shared(code: string): string {
    return code.length > longestInPlace ? `${this.nameOf(code)}()` : code;
  }

  /** The functions and imports that have come to be needed since the last call. */
  flush(): { declarations: Code; imports: NamespaceImport[] } {
    const declarations: Code[] = [];
    for (let each; (each = this.pending.shift());) {
      const value = typeof each === "string" ? [each] : this.whole(each);
      declarations.push([hint, `function ${this.names.get(each)}() { return `, ...value, "; }"]);
    }
    return { declarations: join(declarations, "\n"), imports: this.needed.splice(0) };
  }

  private nameOf(subject: Shape | string): string {
    if (!this.names.has(subject)) {
      this.names.set(subject, this.nextName());
      this.pending.push(subject);
    }
    return this.names.get(subject)!;
  }

  private part(shape: Shape): Code {
    return isLeaf(shape) ? this.whole(shape) : [this.nameOf(shape)];
  }

  private whole(shape: Shape): Code {
    const all = (parts: readonly Shape[]) => array(parts.map((each) => this.part(each)));
    const under = (key: string, part: Shape | undefined) =>
      part && [`${key}: `, ...this.part(part)];
    const name = "name" in shape && shape.name && `name: ${literal(shape.name)}`;
    switch (shape.kind) {
      case "string":
        return shape.pattern
          ? [`{ pattern: ${this.shared(literal(shape.pattern))} }`]
          : [`"string"`];
      case "literal":
        return [`{ literal: ${scalar(shape.value)} }`];
      case "bigint literal":
        return [`{ bigint: "${shape.digits}" }`];
      case "opaque":
        return record([
          `opaque: ${this.shared(literal(shape.text))}`,
          shape.parameter !== undefined && `parameter: ${shape.parameter}`,
        ]);
      case "class": {
        const { reference, isOfBrowsers } = shape.class;
        if (reference.import) this.needed.push(reference.import);
        const code = record([
          ["class: ", ...reference.code],
          shape.arguments.length > 0 && ["of: ", ...all(shape.arguments)],
          under("also", shape.also),
        ]);
        const absent = ` === "undefined" ? { opaque: ${literal(shape.class.name)} } : `;
        return isOfBrowsers ? ["typeof ", ...reference.code, absent, ...code] : code;
      }
      case "array":
        return record([under("array", shape.item)]);
      case "union":
        return record([["union: ", ...all(shape.alternatives)], name]);
      case "tuple":
        return record([
          ["tuple: ", ...all(shape.items)],
          `required: ${shape.required}`,
          under("rest", shape.rest),
        ]);
      case "object": {
        const properties = shape.properties.map(({ name, shape: part, optional, doc }) => {
          const rest = doc ? [[String(optional)], [literal(doc)]] : optional ? [["true"]] : [];
          return array([[literal(name)], this.part(part), ...rest]);
        });
        const index = [under("rest", shape.rest), under("keys", shape.keys)];
        return record([["object: ", ...array(properties)], ...index, name]);
      }
      default:
        return [`"${shape.kind}"`];
    }
  }
}

const isLeaf = (shape: Shape) => partsOf(shape).length === 0;
