/** `wrapsmith migrate`: runs a migration, writes its files, and says what is still to do. */
import fs from "node:fs";
import path from "node:path";
import { migrate } from "../migrate/migrate.js";
import { report } from "../migrate/report.js";
import { foldersUpFrom, withSlashes } from "../model/files.js";
import { UsageError } from "./config.js";
import { decode } from "./init/encodings.js";

export function migrateProject(configPath: string, paths: readonly string[], isDryRun: boolean) {
  const roots = paths.map((given) => {
    if (!fs.existsSync(given)) throw new UsageError(`There is no file or folder at ${given}.`);
    return withSlashes(path.resolve(given));
  });
  const read = (file: string) => decode(fs.readFileSync(file));
  const outcome = migrate({
    configPath,
    isChosen: (file) => roots.length === 0 || roots.some((it) => `${file}/`.startsWith(`${it}/`)),
    read: (file) => read(file).text,
    progress: (text) => console.error(`${text}...`),
  });
  if (!isDryRun)
    for (const [file, text] of outcome.texts) fs.writeFileSync(file, read(file).encode(text));
  console.log(report(outcome, nextSteps(configPath, outcome.imported), isDryRun));
}

function nextSteps(configPath: string, imported: ReadonlySet<string>): string[] {
  if (imported.size === 0) return [];
  const listed = foldersUpFrom(path.posix.dirname(configPath))
    .map((folder) => path.join(folder, "package.json"))
    .filter((manifest) => fs.existsSync(manifest))
    .slice(0, 1)
    .flatMap((manifest) => {
      const { dependencies, devDependencies } = JSON.parse(
        decode(fs.readFileSync(manifest)).text,
      ) as Record<string, object | undefined>;
      return Object.keys({ ...dependencies, ...devDependencies });
    });
  const missing = [
    "@wrapsmith/runtime",
    ...(imported.has("validator") ? ["validator", "@types/validator"] : []),
    ...(imported.has("zod") ? ["zod"] : []),
  ].filter((name) => !listed.includes(name));
  return [
    ...(missing.length > 0 ? [`Install: ${missing.join(" ")}`] : []),
    `A @Json class needs compiled mode. If that is not set up yet, run "wrapsmith init".`,
  ];
}
