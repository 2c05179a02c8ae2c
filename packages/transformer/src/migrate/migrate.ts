/**
 * Ports classes from class-validator and class-transformer to `@Json`.
 *
 * The survey works out each class's edits without making any. The plan leaves every class that
 * cannot be ported, and all that depend on it. The edits are then made in memory, and classes are
 * left until there is no new type error. No file is written here.
 */
import path from "node:path";
import { globSync } from "tinyglobby";
import { Project, type SourceFile } from "ts-morph";
import type { Change } from "./model.js";
import { isOwn } from "./origins.js";
import { settle, subjectsOf } from "./plan.js";
import type { Outcome } from "./report.js";
import { rewrite } from "./rewrite.js";
import { spellingAt } from "./spelling.js";
import { addStandIns } from "./stand-ins.js";
import { survey } from "./survey.js";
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
  const project = new Project({ tsConfigFilePath: configPath });
  const files = sourcesOf(project, path.dirname(configPath), read);
  addStandIns(project, path.dirname(configPath));
  const found = survey(files, isChosen);
  const subjects = subjectsOf(found);
  const originals = new Map(
    files.map((file) => [
      file.getFilePath() as string,
      { text: file.getFullText(), spelling: spellingAt(file) },
    ]),
  );
  const before = settle(subjects).ported.length > 0 ? typeErrors(project) : [];

  for (const touched = new Set<string>(); ;) {
    const plan = settle(subjects);
    const texts = new Map<string, string>();
    const imported = new Set<string>();
    if (plan.ported.length === 0) return { ...plan, texts, imported, differences: [] };

    const changes: Change[] = [found.app, ...plan.ported];
    const edits = changes.flatMap((change) => change.edits);
    for (const [name, { text, spelling }] of originals) {
      const own = edits.filter(({ file }) => file === name);
      if (own.length === 0) continue;
      const rewritten = rewrite(name, text, own, spelling);
      texts.set(name, rewritten.text);
      touched.add(name);
      for (const module of rewritten.added) imported.add(module);
    }

    progress(`Checking types with ${plan.ported.length} of the classes ported`);
    for (const name of touched)
      project.createSourceFile(name, texts.get(name) ?? originals.get(name)!.text, {
        overwrite: true,
      });
    const errors = newErrors(before, typeErrors(project));
    const differences = [defaultMessages, ...changes.flatMap((change) => change.differences)];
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
