// Writes the public API to api/. CI fails if that differs from what is committed.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { Extractor, ExtractorConfig } = require("@microsoft/api-extractor");

const root = path.join(__dirname, "..");
const [runtime, transformer] = ["runtime", "transformer"].map((name) =>
  path.join(root, "packages", name),
);

function extract(projectFolder, entry, reportFileName) {
  const none = { default: { logLevel: "none" } };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.join(projectFolder, "package.json"),
    configObject: {
      projectFolder,
      newlineKind: "lf",
      mainEntryPointFilePath: path.join(projectFolder, entry),
      compiler: {
        overrideTsconfig: {
          files: [entry],
          compilerOptions: { strict: true, skipLibCheck: true, types: [], lib: ["ES2022"] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder: path.join(root, "api"),
        reportTempFolder: path.join(__dirname, ".scratch"),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: none, tsdocMessageReporting: none },
    },
  });
  const quiet = (message) => (message.handled = message.logLevel !== "error");
  if (!Extractor.invoke(config, { localBuild: true, messageCallback: quiet }).succeeded)
    process.exit(1);
}

fs.mkdirSync(path.join(root, "api"), { recursive: true });
extract(runtime, "dist/cjs/index.d.ts", "runtime");
extract(runtime, "dist/cjs/json/index.d.ts", "runtime-json");
extract(runtime, "dist/cjs/nest/index.d.ts", "runtime-nest");
extract(transformer, "dist/hosts/api.d.ts", "transformer-api");

// API Extractor reads neither `export =` nor a command line.
const section = (title, text) => `## ${title}\n\n\`\`\`\n${text.trim()}\n\`\`\`\n`;
const declarations = (file) =>
  fs.readFileSync(path.join(transformer, file.replace(/js$/, "d.ts")), "utf8");
const plugins = Object.entries(require(`${transformer}/package.json`).exports)
  .filter(([, file]) => /hosts\/(.*\/|nest)|dist\/index/.test(file))
  .map(([subpath, file]) => section(subpath, declarations(file)));
const commands = ["build", "check", "explain", "types", "init", "migrate"].map((name) =>
  section(
    `wrapsmith ${name}`,
    execFileSync(process.execPath, [`${transformer}/bin/wrapsmith.js`, name, "--help"], {
      encoding: "utf8",
    }),
  ),
);
const options = ["model/public-types", "hosts/bundlers/options"].map((name) =>
  section(`Types: ${name}`, declarations(`dist/${name}.js`)),
);
fs.writeFileSync(
  path.join(root, "api/tools.api.md"),
  [...plugins, ...options, ...commands].join("\n"),
);
