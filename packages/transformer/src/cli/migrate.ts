/** `wrapsmith migrate`: runs a migration, writes its files, and says what is still to do. */
import fs from "node:fs";
import path from "node:path";
import { migrate } from "../migrate/migrate.js";
import { asInstalled, listedFor } from "../migrate/packages.js";
import { report } from "../migrate/report.js";
import { withSlashes } from "../model/files.js";
import { UsageError } from "./config.js";
import { decode } from "./init/encodings.js";

const runtime = "@wrapsmith/runtime";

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
    for (const [file, text] of outcome.texts)
      fs.writeFileSync(file, fs.existsSync(file) ? read(file).encode(text) : text);
  console.log(report(outcome, nextSteps(configPath, outcome.imported), isDryRun));
}

function nextSteps(configPath: string, imported: ReadonlySet<string>): string[] {
  if (imported.size === 0) return [];
  const folder = path.posix.dirname(configPath);
  const listed = listedFor(folder);
  const missing = [
    ...(asInstalled(runtime, folder) === runtime ? [runtime] : []),
    ...(imported.has("validator") ? ["validator", "@types/validator"] : []),
    ...(imported.has("zod") ? ["zod"] : []),
  ].filter((name) => !listed.includes(name));
  return [
    ...(missing.length > 0 ? [`Install: ${missing.join(" ")}`] : []),
    `A @Json class needs compiled mode. If that is not set up yet, run "wrapsmith init".`,
  ];
}
