/** Spells new code as the file around it would: its quotes, its line ends and names that are free. */
import { Node, SyntaxKind, type SourceFile } from "ts-morph";
import { editOf, type Edit } from "./model.js";

const json = "@wrapsmith/runtime/json";
const nest = "@wrapsmith/runtime/nest";

/** All that ported code may import. `validator` is a default export. */
export const modules = {
  ...{ Check: json, decode: json, encode: json, Field: json, Json: json },
  ...{ omit: json, partial: json, pick: json },
  ...{ documentJson: nest, JsonPipe: nest, JsonSerializer: nest },
  validator: "validator",
  z: "zod",
};
export type Imported = keyof typeof modules;

export class Spelling {
  /** The local names that were handed out, and that the file does not import yet. */
  readonly missing = new Map<Imported, string>();
  readonly newline: string;
  private readonly mark: string;

  constructor(private readonly file: SourceFile) {
    this.newline = file.getFullText().includes("\r\n") ? "\r\n" : "\n";
    this.mark = file.getImportDeclarations()[0]?.getModuleSpecifier().getText()[0] ?? '"';
  }

  name(exported: Imported): string {
    const local = this.missing.get(exported);
    if (local) return local;
    for (const each of this.file.getImportDeclarations()) {
      if (each.getModuleSpecifierValue() !== modules[exported] || each.isTypeOnly()) continue;
      const named = each.getNamedImports().find((it) => it.getName() === exported);
      const whole = exported === "validator" ? each.getDefaultImport() : undefined;
      const present = named?.getAliasNode() ?? named?.getNameNode() ?? whole;
      if (present) return present.getText();
    }
    let free: string = exported;
    for (let count = 2; this.declares(free); count++) free = `${exported}${count}`;
    this.missing.set(exported, free);
    return free;
  }

  quote(text: string): string {
    const inner = JSON.stringify(text).slice(1, -1);
    if (this.mark === '"' || text.includes("'")) return `"${inner}"`;
    return `'${inner.replaceAll('\\"', '"')}'`;
  }

  /** What goes between a node and one that is put before it: a new line, if it starts one. */
  gapBefore(node: Node): string {
    const before = lineBefore(node);
    return before.trim() === "" ? this.newline + before : " ";
  }

  private declares(name: string): boolean {
    if (!this.file.getFullText().includes(name)) return false;
    return this.file.getDescendantsOfKind(SyntaxKind.Identifier).some((each) => {
      if (each.getText() !== name) return false;
      const parent = each.getParent();
      const isMember =
        Node.isPropertyAccessExpression(parent) ||
        Node.isPropertyAssignment(parent) ||
        Node.isPropertyDeclaration(parent) ||
        Node.isMethodDeclaration(parent);
      return !isMember || parent.getNameNode() !== each;
    });
  }
}

const spellings = new WeakMap<SourceFile, Spelling>();

export function spellingAt(node: Node): Spelling {
  const file = node.getSourceFile();
  return spellings.get(file) ?? spellings.set(file, new Spelling(file)).get(file)!;
}

function lineBefore(node: Node): string {
  const text = node.getSourceFile().getFullText();
  return text.slice(text.lastIndexOf("\n", node.getStart()) + 1, node.getStart());
}

/** Removes a node with the space after it, or with its line if it has one to itself. */
export function remove(node: Node): Edit {
  const before = lineBefore(node);
  const after = node.getSourceFile().getFullText().slice(node.getEnd());
  const [space = "", lineEnd] = /^[ \t]*(\r?\n)?/.exec(after) ?? [];
  if (!lineEnd) return editOf(node, node.getStart(), node.getEnd() + space.length, "");
  if (before.trim() === "")
    return editOf(node, node.getStart() - before.length, node.getEnd() + space.length, "");
  const spaces = before.length - before.trimEnd().length;
  return editOf(node, node.getStart() - spaces, node.getEnd(), "");
}

export const insertBefore = (node: Node, text: string): Edit =>
  editOf(node, node.getStart(), node.getStart(), text + spellingAt(node).gapBefore(node));
