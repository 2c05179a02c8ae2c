// class-validator is the judge: a ported class may differ from it only as the report says.
import fs from "node:fs";
import path from "node:path";
import { installed, project, tsconfig } from "../harness/project";
import { generate } from "./generate";

interface Found {
  kind: string;
  given?: unknown;
}

/** The disagreements that each difference of the report accounts for. */
const excuses: [RegExp, (found: Found) => boolean][] = [
  [/stricter than its rules|no longer takes a list|RFC 3339/, ({ kind }) => kind === "stricter"],
  [/even where its condition is false/, ({ kind }) => kind === "stricter"],
  [/no longer takes null/, ({ kind, given }) => kind === "stricter" && given === null],
  [/not put to its rule/, ({ kind, given }) => kind === "stricter" && given == null],
  [/no longer run on its default/, ({ kind, given }) => kind === "looser" && given === undefined],
  [/no longer gets its default/, ({ kind, given }) => kind !== "message" && given === undefined],
  [/@Transform no longer runs on null/, ({ given }) => given === null],
  [/read by the rules of coerce/, () => true],
];

function differencesIn(report: string) {
  const pairs = report.split("Differences in behaviour:")[1].matchAll(/^ {2}(\S.*)\n {4}(.*)$/gm);
  return [...pairs].map(([, subjects, text]) => ({ subjects: subjects.split(", "), text }));
}

export interface Trial {
  seed: number;
  count: number;
  strict: boolean;
  source: "body" | "query";
}

/** Ports generated classes, and puts payloads to `ValidationPipe` before and `JsonPipe` after. */
export function judge({ seed, count, strict, source }: Trial): void {
  const { files, classes } = generate(seed, count, source);
  const options = { strict, experimentalDecorators: true, useDefineForClassFields: false };
  const app = project({ "tsconfig.json": tsconfig(options) });
  for (const folder of ["src", "before", "node_modules/@nestjs"])
    fs.mkdirSync(app.at(folder), { recursive: true });
  const nest = path.join(installed("@wrapsmith/runtime"), "node_modules/@nestjs/common");
  fs.symlinkSync(fs.realpathSync(nest), app.at("node_modules/@nestjs/common"), "junction");
  const { transpile } = outside("typescript");
  for (const [name, text] of Object.entries<string>(files)) {
    fs.writeFileSync(app.at(`src/${name}.ts`), text);
    fs.writeFileSync(
      app.at(`before/${name}.js`),
      transpile(text, tsconfig(options).compilerOptions),
    );
  }
  // Only migrate reads this file, to see how the classes are used.
  const from = source === "body" ? "Body" : "Query";
  const handlers = classes.map(({ name }) => `@Post() take${name}(@${from}() it: dtos.${name}) {}`);
  app.write({
    "src/app.ts": `import { ${from}, Post, UsePipes, ValidationPipe } from "@nestjs/common";
      import * as dtos from "./dtos";
      @UsePipes(new ValidationPipe({ whitelist: true, transform: true }))
      export class Handlers { ${handlers.join("\n")} }`,
  });

  const report = app.succeed("wrapsmith", "migrate");
  expect(report).toMatch(new RegExp(`Ported ${count} classes in \\d files, and left 0`));
  expect(app.read("src/dtos.ts")).not.toMatch(
    /class-transformer|Type\(|@(?!Json|Field|Check)[A-Z]/,
  );
  fs.rmSync(app.at("src/app.ts"));
  app.succeed("wrapsmith", "build");

  app.succeed(require.resolve("./verdicts"), `${seed}`, `${count}`, source);
  const { payloads, accepted, disagreements } = JSON.parse(app.read("verdicts.json"));
  const differences = differencesIn(report);
  const memberOf = (found) =>
    classes
      .find(({ name }) => name === found.dto)
      .members.find(({ name }) => name === found.member);
  const isExcused = (subjects: string[], found: Found) =>
    differences.some(
      (each) =>
        each.subjects.some((subject) => subjects.includes(subject)) &&
        excuses.some(([text, covers]) => text.test(each.text) && covers(found)),
    );
  const unreported = disagreements.filter((found) => {
    const member = memberOf(found);
    // A value that stands for a nested object may lack what that object's members need.
    const inner =
      member?.inner?.members.map(({ owner, name }) => [
        `${member.inner.name}.${name}`,
        `${owner}.${name}`,
      ]) ?? [];
    const names = [`${found.dto}.${found.member}`, `${member?.owner}.${found.member}`];
    return !isExcused(names, found) && !isExcused(inner.flat(), { kind: found.kind });
  });
  const shown = unreported.map(
    (found) =>
      [memberOf(found)?.text, `${memberOf(found)?.text} ${JSON.stringify(found)}`] as const,
  );
  if (process.env.MIGRATE_CLASSES)
    console.log({
      seed,
      source,
      payloads,
      accepted,
      reported: disagreements.length - shown.length,
    });
  expect([...new Map(shown).values()]).toEqual([]);
  expect(accepted).toBeGreaterThan(payloads / 10);
  expect(disagreements.length).toBeLessThan(payloads / 5);
}
