/** Spells new code as the file around it would: its quotes, its line ends and names that are free. */
import { Node, SyntaxKind, type SourceFile } from "ts-morph";
import { asInstalled } from "./packages.js";
import { editOf, type Edit } from "./model.js";

const json = "@wrapsmith/runtime/json";
const old = "class-validator";
const nest = "@wrapsmith/runtime/nest";

/** Stands for the path of the helpers' file, which is known only once the plan is. */
export const helpersModule = "\0helpers";

/** What ported code imports. `validator` is a default export. */
const modules = {
  ...{ Check: json, decode: json, encode: json, Field: json, Json: json },
  ...{ omit: json, partial: json, pick: json },
  ...{ documentJson: nest, JsonPipe: nest, JsonSerializer: nest },
  ...{ classRule: helpersModule, memberRule: helpersModule, when: helpersModule },
  ...{ validate: old, ValidateIf: old, validateSync: old },
  validator: "validator",
  z: "zod",
};

export interface Import {
  readonly module: string;
  /** The export's name, `default`, or `*`. */
  readonly exported: string;
}

export class Spelling {
  /** The local names that were handed out, and that the file does not import yet. */
  readonly missing = new Map<string, Import>();
  readonly newline: string;
  private readonly mark: string;

  constructor(private readonly file: SourceFile) {
    this.newline = file.getFullText().includes("\r\n") ? "\r\n" : "\n";
    this.mark = file.getImportDeclarations()[0]?.getModuleSpecifier().getText()[0] ?? '"';
  }

  name(name: keyof typeof modules): string {
    const module = asInstalled(modules[name], this.file.getDirectoryPath());
    return this.imported({ module, exported: name === "validator" ? "default" : name }, name);
  }

  /** The local name of an import. A new one is `wish`, if that is free. */
  imported({ module, exported }: Import, wish: string): string {
    for (const [local, known] of this.missing)
      if (known.module === module && known.exported === exported) return local;
    for (const each of this.file.getImportDeclarations()) {
      if (each.getModuleSpecifierValue() !== module || each.isTypeOnly()) continue;
      const named = each.getNamedImports().find((it) => it.getName() === exported);
      const present =
        exported === "default"
          ? each.getDefaultImport()
          : exported === "*"
            ? each.getNamespaceImport()
            : (named?.getAliasNode() ?? named?.getNameNode());
      if (present && !named?.isTypeOnly()) return present.getText();
    }
    let free = wish;
    for (let count = 2; this.missing.has(free) || this.declares(free); count++)
      free = `${wish}${count}`;
    this.missing.set(free, { module, exported });
    return free;
  }

  /** One import declaration, without its semicolon. Only named imports can share one. */
  declaration(imports: readonly (readonly [local: string, Import])[], module: string): string {
    const [local, { exported }] = imports[0]!;
    const named = `{ ${imports.map(specifierOf).join(", ")} }`;
    const clause = exported === "default" ? local : exported === "*" ? `* as ${local}` : named;
    return `import ${clause} from ${this.quote(module)}`;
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

export const specifierOf = ([local, { exported }]: readonly [string, Import]) =>
  exported === local ? local : `${exported} as ${local}`;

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
