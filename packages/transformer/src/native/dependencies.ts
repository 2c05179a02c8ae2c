/** Fills in the dependency record from a program of TypeScript 7. */
import fs from "node:fs";
import path from "node:path";
import type { DependencyRecord, FileFacts } from "../model/dependencies.js";
import { codeBehind, snapshotOf } from "../model/dependencies.js";
import { digest } from "../model/digest.js";
import { stampOf } from "../model/files.js";
import { memo } from "../model/memo.js";
import type { Ast, Sync } from "./modules.js";
import type { NativeProject, ProgramFile } from "./project.js";
import { inBatches } from "./questions.js";

type Mode = Parameters<Sync.Program["getResolvedModule"]>[2];
type Request = readonly [specifier: string, mode: Mode];

/** What a file's syntax says. Fetching a tree from the compiler is slow, so this is kept. */
interface Head {
  /** The file's stamp and module format when this was read. */
  readonly stamp: string;
  readonly version: string;
  readonly requests: readonly Request[];
  readonly references: readonly string[];
  readonly declaresGlobals: boolean;
}

export type Heads = Readonly<Record<string, Head | undefined>>;

export function recordOf(
  project: NativeProject,
  earlier: Heads = {},
): DependencyRecord & { notes: Heads } {
  const { config, files, ruleFiles, libraries } = project;
  const heads = headsOf(project, earlier);
  const targetOf = resolveAll(project, heads);
  const roots = new Set<string>(config.fileNames);

  function factsOf({ fileName, isOwn, isExternal, format }: ProgramFile): FileFacts {
    const { version, requests, references, declaresGlobals } = heads[fileName]!;
    const code = isOwn ? codeBehind(fileName) : [];
    // For a referenced project, an import may name the output while the program holds the source,
    // or the other way round. No edge leads to such a file, so it counts as global.
    const mayStandIn =
      !!config.projectReferences?.length && isOwn && !isExternal && !roots.has(fileName);
    return {
      fileName,
      version,
      isOwn,
      imports: [
        ...requests.map((each) => ({ specifier: each[0], target: targetOf(fileName, each) })),
        ...references.map((target) => ({ specifier: ".", target })),
      ],
      traits: [format, isExternal, code.map((name) => fs.existsSync(name))],
      affectsAll: declaresGlobals || mayStandIn || ruleFiles.includes(fileName),
    };
  }

  const traced = memo((key: string) => {
    const [folder, ...request] = JSON.parse(key) as [string, ...Request];
    return tracedLookups(project, folder, request);
  });
  function lookupsOf(fileName: string): string[] {
    const { requests = [], references = [] } = heads[fileName] ?? {};
    const lookups = requests.flatMap((request) => traced(keyOf(fileName, request)));
    return [...lookups, ...references, ...codeBehind(fileName)];
  }

  // The compiler's version shows in the paths and stamps of its libraries.
  const settings = [libraries, libraries.slice(0, 1).map(stampOf), config.options, config.settings];
  return { ...snapshotOf(settings, [...roots], files.map(factsOf)), lookupsOf, notes: heads };
}

function headsOf({ native, source, files, unwritten }: NativeProject, earlier: Heads): Heads {
  const { api, ast } = native;
  const heads: Record<string, Head> = {};
  const unknown = files.flatMap(({ fileName, format }) => {
    const text = unwritten.get(fileName);
    const stamp = `${text === undefined ? stampOf(fileName) : digest(text)} ${format}`;
    const head = earlier[fileName];
    if (head?.stamp === stamp) heads[fileName] = head;
    return head?.stamp === stamp ? [] : { fileName, stamp };
  });
  const trees = inBatches(api, unknown, ({ fileName }) => source.getSourceFile.gen(fileName));
  const literals = trees.map((tree) =>
    [...tree!.imports, ...tree!.moduleAugmentations].filter(ast.isStringLiteralLikeNode),
  );
  const modes = inBatches(api, literals.flat(), (each) =>
    source.getModeForUsageLocation.gen(each.getSourceFile().fileName, each),
  ).values();
  unknown.forEach(({ fileName, stamp }, at) => {
    const tree = trees[at]!;
    const folder = path.posix.dirname(fileName);
    heads[fileName] = {
      stamp,
      version: digest(tree.text),
      requests: literals[at]!.map(({ text }) => [text, modes.next().value!]),
      references: Array.from(tree.referencedFiles, (it) => path.posix.join(folder, it.fileName)),
      declaresGlobals: declaresGlobals(ast, tree),
    };
  });
  return heads;
}

function declaresGlobals(ast: typeof Ast, file: Ast.SourceFile): boolean {
  if (!file.externalModuleIndicator) return !file.fileName.endsWith(".json");
  return (
    file.moduleAugmentations.length > 0 ||
    (file.isDeclarationFile && [...file.statements].some(ast.isNamespaceExportDeclaration))
  );
}

/** The files of one folder resolve a request alike. */
const keyOf = (fileName: string, request: Request) =>
  JSON.stringify([path.posix.dirname(fileName), ...request]);

/** Asks in one round trip what every import resolves to now. */
function resolveAll({ native, source }: NativeProject, heads: Heads) {
  const questions = new Map<string, readonly [string, ...Request]>();
  for (const [fileName, head] of Object.entries(heads)) {
    for (const request of head!.requests)
      questions.set(keyOf(fileName, request), [fileName, ...request]);
  }
  const found = inBatches(native.api, [...questions.values()], (each) =>
    source.getResolvedModule.gen(...each),
  );
  const targets = new Map(Array.from(questions.keys(), (key, at) => [key, found[at]]));
  return (fileName: string, request: Request) =>
    targets.get(keyOf(fileName, request))?.resolvedFileName;
}

/** TypeScript 7 names the paths that it consults only in its trace, each in quotes. */
function tracedLookups({ native, config }: NativeProject, folder: string, request: Request) {
  const resolver = native.api.createModuleResolver({ ...config.options, traceResolution: true });
  const [specifier, mode] = request;
  type ResolutionMode = Parameters<typeof resolver.resolveModuleName>[2];
  const { trace = [] } = resolver.resolveModuleName(specifier, folder, mode as ResolutionMode);
  resolver.dispose();
  const quoted = trace.flatMap((line) => [...line.matchAll(/'((?:\w:)?\/.*?)'(?=[ ,.]|$)/g)]);
  return [...new Set(quoted.map(([, name]) => name!))];
}
