/** Applies edits to a file's text, and brings its imports into line. */
import { ts } from "ts-morph";
import type { Edit } from "./model.js";
import { helpersModule, specifierOf, type Import, type Spelling } from "./spelling.js";

type Splice = Omit<Edit, "file">;

export interface Original {
  readonly name: string;
  /** As it is on disk. */
  readonly text: string;
  readonly spelling: Spelling;
}

export function spliced(text: string, edits: readonly Splice[]): string {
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
  const firstCode = file.statements.find((each) => !ts.isImportDeclaration(each));
  const imports = file.statements.filter(ts.isImportDeclaration);
  // In CommonJS, an import below a class has not run when the class is defined.
  const leading = imports.filter(({ pos }) => !firstCode || pos < firstCode.pos);
  return { used, imports, leading };
}

const isWhole = ([, { exported }]: [string, Import]) => exported === "default" || exported === "*";

/** Gives the text with the imports that it now needs, and the modules that are new among them. */
export function withImports(text: string, original: Original, helpers: string) {
  const { name, spelling } = original;
  const usedBefore = parse(name, original.text).used;
  const { used, imports, leading } = parse(name, text);
  const wanted = [...spelling.missing]
    .filter(([local]) => used.has(local))
    .sort(([a], [b]) => a.localeCompare(b, "en"));
  const pathOf = (module: string) => (module === helpersModule ? helpers : module);
  const namedFrom = (module: string) =>
    wanted.filter((each) => pathOf(each[1].module) === module && !isWhole(each));
  const modules = wanted.map(([, { module }]) => pathOf(module)).sort();
  const added = new Set([...modules.filter((it) => !it.startsWith(".")), ...modules]);
  const merged = new Set<string>();

  const splices: Splice[] = [];
  let anchor = leading.at(-1);
  for (const declaration of imports) {
    const module = (declaration.moduleSpecifier as ts.StringLiteral).text;
    const { namedBindings: bindings, name: whole } = declaration.importClause ?? {};
    if (!bindings) continue;
    const isNamed = ts.isNamedImports(bindings);
    const elements = isNamed ? [...bindings.elements] : [bindings];
    const isTypeOnly = ts.isTypeOnlyImportDeclaration(declaration.importClause!);
    const isIdle = ({ name }: (typeof elements)[number]) =>
      !used.has(name.text) &&
      (usedBefore.has(name.text) || /^class-(validator|transformer)\b/.test(module));
    const kept = elements.findLast((each) => !isIdle(each));
    const isLeading = leading.includes(declaration);
    if (isLeading && isNamed && kept && !isTypeOnly && !merged.has(module)) {
      const text = namedFrom(module).map((each) => `, ${specifierOf(each)}`);
      splices.push({ start: kept.end, end: kept.end, text: text.join("") });
      merged.add(module);
    }

    if (!elements.some(isIdle)) continue;
    if (isLeading && !module.startsWith(".")) anchor = declaration;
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
  const lines = [...added].flatMap((module) => {
    const whole = wanted.filter((each) => each[1].module === module && isWhole(each));
    return [...whole.map((each) => [each]), merged.has(module) ? [] : namedFrom(module)]
      .filter((each) => each.length > 0)
      .map((each) => spelling.declaration(each, module) + semicolon + spelling.newline);
  });
  const start = anchor?.getStart() ?? 0;
  splices.push({
    start,
    end: start,
    text: lines.join("") + (anchor || lines.length === 0 ? "" : spelling.newline),
  });
  return { text: spliced(text, splices), added };
}
