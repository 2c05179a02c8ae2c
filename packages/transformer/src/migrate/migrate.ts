/**
 * Ports classes from class-validator and class-transformer to `@Json`.
 *
 * Composed decorators are first written out, in memory. The survey works out each class's edits
 * without making any. The plan leaves every class that
 * cannot be ported, and all that depend on it. The edits are then made in memory, and classes are
 * left until there is no new type error. No file is written here.
 */
import path from "node:path";
import { globSync } from "tinyglobby";
import { Project, type SourceFile } from "ts-morph";
import { assertionsFor } from "./assertions.js";
import type { Change } from "./model.js";
import { isOwn, shownPath } from "./origins.js";
import { defaultsFor } from "./packages.js";
import { settle, subjectsOf } from "./plan.js";
import type { Outcome } from "./report.js";
import { spliced } from "./rewrite.js";
import { addStandIns } from "./stand-ins.js";
import { survey } from "./survey.js";
import { prepare, textsOf } from "./texts.js";
import { blame, newErrors, typeErrors } from "./type-errors.js";

export interface Request {
  readonly configPath: string;
  /** Whether the classes in a file are to be ported. */
  readonly isChosen: (file: string) => boolean;
  readonly read: (file: string) => string;
  readonly progress: (text: string) => void;
}

const defaultMessages = {
  subject: "Every ported class",
  text: "a missing value, or one of another type, gets one message, in Wrapsmith's words",
};

export function migrate({ configPath, isChosen, read, progress }: Request): Outcome {
  progress("Reading the project");
  const project = new Project({
    tsConfigFilePath: configPath,
    defaultCompilerOptions: defaultsFor(path.dirname(configPath)),
  });
  const files = sourcesOf(project, path.dirname(configPath), read);
  addStandIns(project, path.dirname(configPath));
  const sources = prepare(files);
  const found = survey(files, isChosen);
  const subjects = subjectsOf(found);

  // Each call first puts back what the one before it changed.
  const originals = new Map(sources.all.map(({ name, text }) => [name, text]));
  let touched = sources.all.filter(({ expansion }) => expansion).map(({ name }) => name);
  function errorsWith(texts: ReadonlyMap<string, string>) {
    for (const name of new Set([...touched, ...texts.keys()]))
      project.createSourceFile(name, texts.get(name) ?? originals.get(name) ?? "", {
        overwrite: true,
      });
    touched = [...texts.keys()];
    return typeErrors(project);
  }
  const before = settle(subjects).ported.length > 0 ? errorsWith(new Map()) : [];

  for (;;) {
    const plan = settle(subjects);
    if (plan.ported.length === 0)
      return { ...plan, texts: new Map(), imported: new Set(), differences: [] };

    const changes: Change[] = [found.app, ...plan.ported];
    const edits = changes.flatMap((change) => change.edits);
    const { texts, imported } = textsOf(sources, edits, plan.ported);
    progress(`Checking types with ${plan.ported.length} of the classes ported`);
    let errors = newErrors(before, errorsWith(texts));

    const assertions = assertionsFor(errors, plan.ported, project);
    for (const name of new Set(assertions.map(({ file }) => file))) {
      const own = assertions.filter(({ file }) => file === name);
      texts.set(name, spliced(texts.get(name) ?? originals.get(name)!, own));
    }
    if (assertions.length > 0) errors = newErrors(before, errorsWith(texts));

    const differences = [
      defaultMessages,
      ...changes.flatMap((change) => change.differences),
      ...assertions.map(({ member, file }) => ({
        subject: member,
        text: `may be absent, as it always could: ${shownPath(file)} now reads it with a "!"`,
      })),
    ];
    if (errors.length === 0) return { ...plan, texts, imported, differences };
    blame(errors, plan.ported);
  }
}

/** Tests are often outside the tsconfig, and yet make pipes and call `validate`. */
function sourcesOf(project: Project, folder: string, read: Request["read"]): SourceFile[] {
  const ignore = ["**/node_modules/**"];
  for (const test of globSync("**/*[.-]{spec,test}.ts", { cwd: folder, absolute: true, ignore }))
    if (/class-(validator|transformer)|ValidationPipe|ClassSerializerInterceptor/.test(read(test)))
      project.addSourceFileAtPath(test);
  project.resolveSourceFileDependencies();
  const files = project.getSourceFiles().filter(isOwn);
  // ts-morph reads all as UTF-8, which would lose the bytes of any other encoding.
  for (const file of files) {
    const text = read(file.getFilePath());
    if (text !== file.getFullText())
      project.createSourceFile(file.getFilePath(), text, { overwrite: true });
  }
  return files;
}
