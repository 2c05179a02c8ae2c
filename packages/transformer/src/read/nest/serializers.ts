/** Finds the handlers whose `@Json` result goes through Nest's serializer, which hides nothing of it. */
import type ts from "typescript";
import { messages, type Problem } from "../../model/problems.js";
import { ancestorsOf } from "../program/bases.js";
import { provenanceOf } from "../program/packages.js";
import { perReader, type Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import { mayUseNest } from "./exports.js";
import { jsonClassIn } from "./parameter-types.js";

const theirs = /\bClassSerializerInterceptor\b/;
const ours = /\bJsonSerializer\b/;

export function wronglySerialized(
  reader: Reader,
  files: readonly ts.SourceFile[] = reader.compiler.files(),
): (Problem & { readonly file: string })[] {
  const { ts } = reader;
  const global = globalInterceptors(reader, undefined);
  const isTheirsGlobal = theirs.test(global) && !ours.test(global);
  return files
    .filter((file) => syntax.isCompilable(file) && mayUseNest(file.text))
    .filter((file) => isTheirsGlobal || theirs.test(file.text))
    .flatMap((file) => syntax.classesIn(ts, file))
    .flatMap((owner) =>
      [...owner.members]
        .filter((each) => ts.isMethodDeclaration(each))
        .flatMap((method) => problemOf(reader, owner, method, isTheirsGlobal) ?? []),
    );
}

function problemOf(
  reader: Reader,
  owner: syntax.ClassNode,
  method: ts.MethodDeclaration,
  isTheirsGlobal: boolean,
) {
  const { ts, types } = reader;
  const isNests = (decorator: ts.Decorator) =>
    provenanceOf(reader, syntax.calleeOf(ts, decorator)).from === "@nestjs/common";
  const named = (node: ts.Node, name: RegExp) =>
    syntax
      .decoratorsOf(ts, node)
      .filter((it) => name.test(syntax.spellingOf(ts, it)) && isNests(it));
  if (named(method, /^(Get|Post|Put|Patch|Delete|All)$/).length === 0) return undefined;
  // The interceptor that is nearest to the handler gets its result first.
  const nearest = [method, owner, ...ancestorsOf(reader, owner)]
    .map((node) =>
      named(node, /^UseInterceptors$/)
        .map((it) => it.getText())
        .join(),
    )
    .find((text) => theirs.test(text) || ours.test(text));
  if (nearest === undefined ? !isTheirsGlobal : ours.test(nearest)) return undefined;

  const result = types.signatures(types.at(method)).at(-1)?.result;
  const name = result && jsonClassIn(reader, types.promised(result) ?? result);
  if (!name) return undefined;
  const handler = `${syntax.classNameOf(ts, owner)}.${syntax.nameOf(ts, method).text}`;
  const file = method.getSourceFile().fileName;
  return { ...messages.wrongSerializer(handler, name), file, span: syntax.spanOf(method.name) };
}

/** The text of every `useGlobalInterceptors(..)` call and `APP_INTERCEPTOR` provider. */
const globalInterceptors = perReader((reader, _: void) =>
  reader.compiler
    .files()
    .filter((file) => syntax.isCompilable(file) && mayUseNest(file.text))
    .flatMap(
      ({ text }) =>
        text.match(/useGlobalInterceptors\([^;]*|\{[^{}]*:\s*APP_INTERCEPTOR[^{}]*/g) ?? [],
    )
    .join(),
);
