// Compiles source texts in memory, in any mode.
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { default: wrapsmith } = require("@wrapsmith/transformer");

const root = path.join(__dirname, "../.scratch/memory").replaceAll("\\", "/");
const runtimeNames = Object.keys(require("@wrapsmith/runtime"));
const defaults = {
  target: "ES2022",
  lib: ["ES2022"],
  module: "CommonJS",
  moduleResolution: "Bundler",
  strict: true,
  skipLibCheck: true,
  types: [],
};

/** A text stands for main.ts. Each file gets the runtime's names that it uses, on its first line. */
function filesOf(source) {
  const entries = Object.entries(typeof source === "string" ? { "main.ts": source } : source);
  return Object.fromEntries(
    entries.map(([name, text]) => {
      const used = runtimeNames.filter((each) =>
        new RegExp(
          `(?<![.\\w"@])${each}[.(<]|@${each}\\b|\\(${each}\\b(?=, [A-Z])|[?:>] ${each}\\b(?![:\\w])(?<=skip)`,
        ).test(text),
      );
      used.push(
        ...["OriginOf", "MemberType", "MemberInfo"]
          .filter((each) => new RegExp(`\\b${each}\\b`).test(text))
          .map((each) => `type ${each}`),
      );
      const needsImport =
        /(?<!\.d)\.[cm]?tsx?$/.test(name) && used.length && !text.includes("@wrapsmith/");
      return [
        name,
        needsImport ? `import { ${used.join(", ")} } from "@wrapsmith/runtime"; ${text}` : text,
      ];
    }),
  );
}

const parsed = new Map();

function hostFor(files, options) {
  const base = ts.createCompilerHost(options);
  const own = (name) => files[path.posix.relative(root, name)];
  const folders = Object.keys(files).map((name) => `${root}/${name}`);
  return {
    ...base,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getCurrentDirectory: () => root,
    fileExists: (name) => own(name) !== undefined || base.fileExists(name),
    readFile: (name) => own(name) ?? base.readFile(name),
    directoryExists: (name) =>
      folders.some((each) => each.startsWith(`${name}/`)) || fs.existsSync(name),
    getSourceFile(name, how) {
      if (own(name) !== undefined) return ts.createSourceFile(name, own(name), how);
      if (!parsed.has(name)) parsed.set(name, base.getSourceFile(name, how));
      return parsed.get(name);
    },
  };
}

/** The stock program of `files`, and its host. */
function createProgram(files, given = {}) {
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...defaults, ...given }, root);
  if (errors.length) throw new Error(errors[0].messageText);
  const host = hostFor(files, options);
  const roots = Object.keys(files).filter(
    (name) => /\.[cm]?tsx?$/.test(name) && !name.includes("node_modules"),
  );
  return {
    host,
    program: ts.createProgram(
      roots.map((name) => `${root}/${name}`),
      options,
      host,
    ),
  };
}

function describe({ code, file, start = 0, messageText }) {
  const place = file?.getLineAndCharacterOfPosition(start);
  return {
    code,
    file: file && path.posix.relative(root, file.fileName),
    line: place && place.line + 1,
    column: place && place.character + 1,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  };
}

/** Runs `work`, and returns what it wrote to stderr, where the plugin puts warnings. */
function capturingStderr(work) {
  const { write } = process.stderr;
  let text = "";
  process.stderr.write = (chunk) => (text += chunk);
  try {
    work();
  } finally {
    process.stderr.write = write;
  }
  return text;
}

/** `how` is "program" (`transformProgram`), "emit" (ttypescript's signature) or "plain". */
function compileClassic(files, how, { options, entry = {}, checks = how === "program" }) {
  let { program, host } = createProgram(files, options);
  const diagnostics = [];
  const outputs = {};
  const warnings = capturingStderr(() => {
    if (how === "program") program = wrapsmith(program, host, entry, { ts });
    const addDiagnostic = (each) => diagnostics.push(each);
    const before = how === "emit" ? [wrapsmith(program, entry, { addDiagnostic })] : [];
    if (checks) diagnostics.push(...ts.getPreEmitDiagnostics(program));
    const write = (name, text) => (outputs[path.posix.relative(root, name)] = text);
    diagnostics.push(...program.emit(undefined, write, undefined, false, { before }).diagnostics);
  });
  return {
    outputs,
    warnings,
    diagnostics: ts.sortAndDeduplicateDiagnostics(diagnostics).map(describe),
  };
}

module.exports = { compileClassic, createProgram, defaults, filesOf, root };
