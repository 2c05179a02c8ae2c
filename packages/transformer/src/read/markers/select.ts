/** Decides which classes the `select` option marks. */
import path from "node:path";
import picomatch from "picomatch";
import type ts from "typescript";
import { didYouMean, messages, Refusal } from "../../model/problems.js";
import type { ClassDescription, Export, SelectRule } from "../../model/public-types.js";
import type { Type } from "../../model/types.js";
import { isMarker } from "../annotations/decorators.js";
import { ancestorsOf } from "../program/bases.js";
import { perReader, type Reader } from "../program/reader.js";
import { exportOf, exportsOf, symbolAt } from "../program/symbols.js";
import type { ClassNode } from "../program/syntax.js";
import * as syntax from "../program/syntax.js";
import { loadPredicate } from "./predicate.js";

export interface Selector {
  readonly type: Type;
  readonly symbol: ts.Symbol;
  readonly file: ts.SourceFile;
  /** The criteria that the class fails. Those that need no checker come first. */
  failures(node: ClassNode): Iterable<string>;
}

/** A rule with its modules resolved, or the reason why they cannot be. */
export const selectorFor = perReader((reader, rule: SelectRule): Selector | Refusal => {
  try {
    return resolveRule(reader, rule);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
});

function resolveRule(reader: Reader, rule: SelectRule): Selector {
  const { ts, types, compiler } = reader;
  const { symbol, file } = resolveExport(reader, "marker", rule.marker);
  const type = types.ofSymbol(symbol);
  if (!isMarker(reader, type)) {
    const mend = `names "${rule.marker.export}", which is no marker. Name what bind() returns`;
    throw new Refusal(messages.badOption("marker", mend));
  }

  const tests: [string, (node: ClassNode) => unknown][] = [];
  if (rule.name) {
    const pattern = new RegExp(rule.name);
    tests.push([`"name"`, (node) => pattern.test(syntax.classNameOf(ts, node))]);
  }
  if (rule.file) {
    const matches = picomatch(rule.file, { dot: true });
    tests.push([`"file"`, (node) => matches(relativeName(reader, node))]);
  }
  for (const [key, list] of [
    ["extends", basesOf],
    ["implements", interfacesOf],
  ] as const) {
    const wanted = rule[key];
    if (!wanted) continue;
    const exact =
      typeof wanted === "string" ? undefined : resolveExport(reader, key, wanted).symbol;
    const matches = (each: ts.Symbol) => each === exact || each.name === wanted;
    tests.push([`"${key}"`, (node) => list(reader, node).some(matches)]);
  }
  if (rule.predicate) {
    const predicate = loadPredicate(compiler.directory, rule.predicate);
    tests.push([`"predicate"`, (node) => predicate(describe(reader, node))]);
  }

  function* failures(node: ClassNode) {
    for (const [criterion, test] of tests) if (!test(node)) yield criterion;
  }
  return { type, symbol, file, failures };
}

function resolveExport(reader: Reader, option: string, wanted: Export) {
  const { compiler } = reader;
  const file = compiler.resolveModule(wanted.module);
  const module = file && compiler.checker.getSymbolAtLocation(file);
  const symbol = exportOf(reader, module, wanted.export);
  if (file && symbol) return { file, symbol };

  const names = exportsOf(reader, module).map(({ name }) => name);
  const near = didYouMean(wanted.export, names);
  const mend = file
    ? `names "${wanted.export}", which "${wanted.module}" does not export. ` +
      (near ? `Did you mean "${near}"` : "Export it")
    : `names the module "${wanted.module}", which is not found. Start from the tsconfig's folder`;
  throw new Refusal(messages.badOption(option, mend));
}

function relativeName({ compiler }: Reader, node: ts.Node): string {
  const { fileName } = node.getSourceFile();
  return path.relative(compiler.directory, fileName).replaceAll("\\", "/");
}

function heritageSymbols(reader: Reader, node: ts.Node, keyword: ts.SyntaxKind): ts.Symbol[] {
  return syntax.heritageOf(node, keyword).flatMap((each) => {
    // TypeScript 7 parses what is implemented as a type reference.
    const { expression, typeName } = each as { expression?: ts.Node; typeName?: ts.Node };
    return symbolAt(reader, expression ?? typeName ?? each) ?? [];
  });
}

function basesOf(reader: Reader, node: ClassNode): ts.Symbol[] {
  const { ExtendsKeyword } = reader.ts.SyntaxKind;
  const ancestors = ancestorsOf(reader, node);
  const declared = ancestors.flatMap(({ name }) => (name && symbolAt(reader, name)) ?? []);
  // The last base may be a built-in or a constant, which has no class declaration.
  return [...declared, ...heritageSymbols(reader, ancestors.at(-1) ?? node, ExtendsKeyword)];
}

/** What the class and its bases say they implement, and what those interfaces extend. */
function interfacesOf(reader: Reader, node: ClassNode): ts.Symbol[] {
  const { ImplementsKeyword, ExtendsKeyword } = reader.ts.SyntaxKind;
  const chain = [node, ...ancestorsOf(reader, node)];
  const found = new Set(chain.flatMap((each) => heritageSymbols(reader, each, ImplementsKeyword)));
  for (const symbol of found) {
    for (const declaration of reader.compiler.declarationsOf(symbol)) {
      for (const base of heritageSymbols(reader, declaration, ExtendsKeyword)) found.add(base);
    }
  }
  return [...found];
}

function describe(reader: Reader, node: ClassNode): ClassDescription {
  const { ts } = reader;
  const decorators = (each: ts.Node) =>
    syntax.decoratorsOf(ts, each).map((decorator) => syntax.spellingOf(ts, decorator));
  return {
    name: syntax.classNameOf(ts, node),
    file: relativeName(reader, node),
    isAbstract: syntax.hasModifier(node, ts.SyntaxKind.AbstractKeyword),
    isExported: syntax.hasModifier(node, ts.SyntaxKind.ExportKeyword),
    extends: basesOf(reader, node).map(({ name }) => name),
    implements: interfacesOf(reader, node).map(({ name }) => name),
    decorators: decorators(node),
    members: syntax
      .memberNodesOf(ts, node)
      .filter((member) => syntax.isImplemented(ts, member) || !ts.isMethodDeclaration(member))
      .map((member) => ({
        name: syntax.nameOf(ts, member).text,
        kind: syntax.kindOf(ts, member),
        isStatic: syntax.isStatic(ts, member),
        decorators: decorators(member),
      })),
  };
}
