/** Finds annotations that are declared twice under one name, and so are one annotation. */
import path from "node:path";
import type ts from "typescript";
import { messages, type ProjectProblem } from "../../model/problems.js";
import type { Syntax } from "../program/compiler.js";
import type { Reader } from "../program/reader.js";
import { isCompilable, spanOf, stringOf } from "../program/syntax.js";

type Named = readonly [name: string, node: ts.VariableDeclaration];

const byFile = new WeakMap<ts.SourceFile, readonly Named[]>();

export function sameNameWarnings(reader: Reader): ProjectProblem[] {
  const { ts, types, compiler } = reader;
  const byName = new Map<string, ts.VariableDeclaration[]>();
  for (const file of compiler.files()) {
    if (!byFile.has(file)) byFile.set(file, lookAlikes(ts, file));
    for (const [name, node] of byFile.get(file) ?? []) {
      if (!byName.get(name)?.push(node)) byName.set(name, [node]);
    }
  }

  // The checker is asked only about a name that is written twice.
  return [...byName].flatMap(([name, nodes]) => {
    const inSource = nodes.filter((node) => isCompilable(node.getSourceFile()));
    if (nodes.length < 2 || inSource.length === 0) return [];
    const isOurs = (node: ts.Node) =>
      types.string(types.property(types.at(node), "~annotation")) === name;
    // Declaration files repeat what they re-export, and copies of a package are meant to agree.
    const library = nodes.find((node) => !inSource.includes(node) && isOurs(node.name));
    const declared = inSource.filter((node) => isOurs(node.name));
    const first = library ?? declared.shift();
    const other = path.relative(compiler.directory, first?.getSourceFile().fileName ?? "");
    return declared.map((node) => ({
      ...messages.sameName(name, other.replaceAll("\\", "/")),
      file: node.getSourceFile().fileName,
      span: spanOf(node.name),
    }));
  });
}

/** Variables of the shape `x = f("name")` or, in a declaration file, `x: T<"name">`. */
function lookAlikes(ts: Syntax, root: ts.Node): Named[] {
  const statements = [...((root as Partial<ts.SourceFile>).statements ?? [])];
  return statements.flatMap((statement): Named[] => {
    if (ts.isModuleDeclaration(statement) && statement.body) return lookAlikes(ts, statement.body);
    if (!ts.isVariableStatement(statement)) return [];
    return [...statement.declarationList.declarations].flatMap((node): Named[] => {
      const name = node.initializer ? calledWith(ts, node.initializer) : typedWith(ts, node.type);
      return name === undefined ? [] : [[name, node]];
    });
  });
}

function calledWith(ts: Syntax, node: ts.Expression): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const isChained =
    ts.isPropertyAccessExpression(callee) &&
    /^(taking|on|forType|withTypes)$/.test(callee.name.text);
  return isChained ? calledWith(ts, callee.expression) : stringOf(ts, node.arguments[0]);
}

function typedWith(ts: Syntax, node: ts.TypeNode | undefined): string | undefined {
  const first = (node as ts.NodeWithTypeArguments | undefined)?.typeArguments?.[0];
  return first && ts.isLiteralTypeNode(first) ? stringOf(ts, first.literal) : undefined;
}
