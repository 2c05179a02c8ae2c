/**
 * Finds the parameters of Nest's handlers that are declared with a `@Json` class which no pipe checks.
 * A global pipe is set in a file that no controller imports, so these are problems of the project,
 * and no part of a file's cached result.
 */
import type ts from "typescript";
import { messages, type Message, type Problem } from "../../model/problems.js";
import type { Reader } from "../program/reader.js";
import * as syntax from "../program/syntax.js";
import { mayUseNest, nestName } from "./exports.js";
import { erasureOf, jsonClassIn } from "./parameter-types.js";
import { globalPipes, localPipes, type Pipe } from "./pipes.js";

interface Handled {
  readonly owner: syntax.ClassNode;
  readonly method: ts.MethodDeclaration;
  readonly parameter: ts.ParameterDeclaration;
  readonly decorator: ts.Decorator;
}

export function uncheckedParameters(
  reader: Reader,
  files: readonly ts.SourceFile[] = reader.compiler.files(),
): (Problem & { readonly file: string })[] {
  return files
    .filter((file) => syntax.isCompilable(file) && mayUseNest(file.text))
    .flatMap((file) =>
      decoratedParametersIn(reader, file).flatMap((each) => {
        const message = judgeGuarded(reader, each);
        const span = syntax.spanOf(each.parameter.type ?? each.parameter.name);
        return message ? { ...message, file: file.fileName, span } : [];
      }),
    );
}

function decoratedParametersIn({ ts }: Reader, file: ts.SourceFile): Handled[] {
  const found: Handled[] = [];
  for (const owner of syntax.classesIn(ts, file))
    for (const method of [...owner.members].filter((each) => ts.isMethodDeclaration(each)))
      for (const parameter of syntax.parametersOf(method))
        for (const decorator of syntax.decoratorsOf(ts, parameter))
          found.push({ owner, method, parameter, decorator });
  return found;
}

function judgeGuarded(reader: Reader, handled: Handled): Message | undefined {
  try {
    return judge(reader, handled);
  } catch (error) {
    return messages.internal(syntax.classNameOf(reader.ts, handled.owner), error);
  }
}

function judge(reader: Reader, handled: Handled): Message | undefined {
  const { ts, types } = reader;
  const { owner, method, parameter, decorator } = handled;
  const source = nestName(reader, syntax.calleeOf(ts, decorator));
  const name = /^(Body|Query|Param)$/.test(source) && jsonClassIn(reader, types.at(parameter));
  if (!name) return undefined;
  const local = localPipes(reader, decorator, method, owner);
  if (local.some(({ kind }) => kind === "trusted")) return undefined;

  const where = `the @${source} of ${syntax.classNameOf(ts, owner)}.${syntax.nameOf(ts, method).text}`;
  const erasure = erasureOf(reader, parameter);
  if (erasure === "import")
    return messages.erasedParameter(where, name, `"import type"`, "Import it as a value");
  if (erasure === "type") {
    const written = parameter.type ? `'${parameter.type.getText()}'` : "a missing annotation";
    const mend =
      `Declare it as one class, which may extend partial(${name}) and be optional with "?", ` +
      `or give @${source} a schema or pipe that checks it`;
    return messages.erasedParameter(where, name, written, mend);
  }

  const wrong = wrongPipeAmong(local, globalPipes(reader, undefined));
  const mend = `Use JsonPipe of "@wrapsmith/runtime/nest" in its place`;
  return wrong ? messages.wrongPipe(where, name, wrong, mend) : undefined;
}

/** A validator does no harm beside a pipe that checks, unless it drops the members. */
function wrongPipeAmong(local: readonly Pipe[], global: readonly Pipe[]): string | undefined {
  const isChecked = [...local, ...global].some(({ kind }) => kind !== "validator");
  // The global pipes may be those of several apps, such as a test's, so they need not run together.
  const suspects = isChecked ? local : [...local, ...global];
  return suspects
    .filter((pipe) => pipe.kind === "validator")
    .find(({ dropsMembers }) => dropsMembers || !isChecked)?.name;
}
