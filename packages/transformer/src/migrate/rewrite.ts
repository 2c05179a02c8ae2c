/** Applies edits to a file's text, and brings its imports into line. */
import { ts } from "ts-morph";
import type { Edit } from "./model.js";
import { modules, type Imported, type Spelling } from "./spelling.js";

type Splice = Omit<Edit, "file">;

const replacedModules = /^(class-(validator|transformer)|@nestjs\/(common|swagger|mapped-types))\b/;

function spliced(text: string, edits: readonly Splice[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    // Two removals on one line may both claim the space between them.
    result += text.slice(at, Math.max(at, edit.start)) + edit.text;
    at = Math.max(at, edit.end);
  }
  return result + text.slice(at);
}

function parse(name: string, text: string) {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const used = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) return;
    const { parent } = node;
    const isKey =
      ts.isIdentifier(node) &&
      (ts.isPropertyAccessExpression(parent) ||
        ts.isPropertyAssignment(parent) ||
        ts.isClassElement(parent)) &&
      parent.name === node;
    if (ts.isIdentifier(node) && !isKey) used.add(node.text);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return { used, imports: file.statements.filter(ts.isImportDeclaration) };
}

/** Gives the new text, and the modules that it newly imports. */
export function rewrite(name: string, before: string, edits: readonly Edit[], spelling: Spelling) {
  const text = spliced(before, edits);
  const usedBefore = parse(name, before).used;
  const { used, imports } = parse(name, text);
  const wanted = [...spelling.missing].filter(([, local]) => used.has(local));
  const specifiersFor = (module: string) =>
    wanted
      .filter(([exported]) => modules[exported] === module)
      .sort(([a], [b]) => a.localeCompare(b, "en"))
      .map(specifierOf);
  const added = new Set(wanted.map(([exported]) => modules[exported]).sort());
  const pending = new Set(added);

  const splices: Splice[] = [];
  let anchor = imports.at(-1);
  for (const declaration of imports) {
    const module = (declaration.moduleSpecifier as ts.StringLiteral).text;
    const { namedBindings: bindings, name: whole } = declaration.importClause ?? {};
    if (!bindings) continue;
    const isNamed = ts.isNamedImports(bindings);
    const elements = isNamed ? [...bindings.elements] : [bindings];
    const isTypeOnly = ts.isTypeOnlyImportDeclaration(declaration.importClause!);
    const last = elements.at(-1);
    if (isNamed && last && !isTypeOnly && module !== "validator" && pending.delete(module))
      splices.push({
        start: last.end,
        end: last.end,
        text: `, ${specifiersFor(module).join(", ")}`,
      });

    if (!replacedModules.test(module)) continue;
    const isIdle = ({ name }: (typeof elements)[number]) =>
      !used.has(name.text) && (usedBefore.has(name.text) || module.startsWith("class-"));
    if (!elements.some(isIdle)) continue;
    anchor = declaration;
    if (!whole && elements.every(isIdle)) {
      const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(declaration.end))?.[0] ?? "";
      splices.push({
        start: declaration.getStart(),
        end: declaration.end + lineEnd.length,
        text: "",
      });
      continue;
    }
    const lastKept = elements.findLastIndex((each) => !isIdle(each));
    for (const [index, element] of elements.entries()) {
      if (!isIdle(element)) continue;
      const [start, end] =
        index < lastKept
          ? [element.getStart(), elements[index + 1]!.getStart()]
          : [elements[index - 1]?.end ?? element.getStart(), element.end];
      splices.push({ start, end, text: "" });
    }
  }

  const semicolon = !anchor || anchor.getText().endsWith(";") ? ";" : "";
  const lines = [...pending].map((module) => {
    const names = specifiersFor(module).join(", ");
    const clause = module === "validator" ? names : `{ ${names} }`;
    return `import ${clause} from ${spelling.quote(module)}${semicolon}${spelling.newline}`;
  });
  const start = anchor?.getStart() ?? 0;
  splices.push({ start, end: start, text: lines.join("") + (anchor ? "" : spelling.newline) });
  return { text: spliced(text, splices), added };
}

function specifierOf([exported, local]: [Imported, string]): string {
  return exported === local || exported === "validator" ? local : `${exported} as ${local}`;
}
