/**
 * Spells full types. Each that has parts becomes a function beside the class, so that it is written
 * once in its file, may refer to itself, and costs nothing until it is asked for:
 *
 *     function shape$1() { return { array: { class: Photo } }; }
 */
import type { Shape } from "../model/shape.js";
import { hint, type Code, type NamespaceImport } from "../model/source.js";
import { join, literal } from "./text.js";

/** The shapes of the classes in one list of statements. */
export class ShapeTable {
  private readonly names = new Map<Shape, string>();
  private readonly pending: Shape[] = [];
  private readonly needed: NamespaceImport[] = [];

  /** `prefix` starts no name that the file has. */
  constructor(private readonly prefix: string) {}

  /** What a type's record holds. A class is named only when its shape is asked for. */
  reference(shape: Shape): Code {
    const code = this.part(shape);
    return shape.kind === "class" && shape.parts.length === 0 ? ["() => (", ...code, ")"] : code;
  }

  /** The functions and imports that have come to be needed since the last call. */
  flush(): { declarations: Code; imports: NamespaceImport[] } {
    const declarations: Code[] = [];
    for (let shape; (shape = this.pending.shift());) {
      declarations.push([
        hint,
        `function ${this.names.get(shape)}() { return `,
        ...this.whole(shape),
        "; }",
      ]);
    }
    return { declarations: join(declarations, "\n"), imports: this.needed.splice(0) };
  }

  private part(shape: Shape): Code {
    if (!("parts" in shape) || (shape.kind === "class" && shape.parts.length === 0))
      return this.whole(shape);
    if (!this.names.has(shape)) {
      this.names.set(shape, `${this.prefix}${this.names.size + 1}`);
      this.pending.push(shape);
    }
    return [this.names.get(shape)!];
  }

  private whole(shape: Shape): Code {
    const parts = "parts" in shape ? shape.parts.map((part) => this.part(part)) : [];
    const rest = "hasRest" in shape && shape.hasRest ? [", rest: ", ...parts.pop()!] : [];
    const list = (items: readonly Code[]) => ["[", ...join(items, ", "), "]"];
    switch (shape.kind) {
      case "literal":
        return [
          `{ literal: ${typeof shape.value === "number" ? shape.value : literal(shape.value)} }`,
        ];
      case "bigint literal":
        return [`{ bigint: "${shape.digits}" }`];
      case "opaque":
        return [`{ opaque: ${literal(shape.text)} }`];
      case "class":
        if (shape.reference.import) this.needed.push(shape.reference.import);
        return [
          "{ class: ",
          ...shape.reference.code,
          ...(parts.length > 0 ? [", of: ", ...list(parts)] : []),
          " }",
        ];
      case "array":
        return ["{ array: ", ...parts[0]!, " }"];
      case "union":
        return ["{ union: ", ...list(parts), " }"];
      case "tuple":
        return ["{ tuple: ", ...list(parts), `, required: ${shape.required}`, ...rest, " }"];
      case "object": {
        const properties = shape.keys.map(({ name, optional }, at) =>
          list([[literal(name)], parts[at]!, ...(optional ? [["true"]] : [])]),
        );
        return ["{ object: ", ...list(properties), ...rest, " }"];
      }
      default:
        return [`"${shape.kind}"`];
    }
  }
}
