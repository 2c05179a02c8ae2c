// class-validator is the judge: a ported class may differ from it only as the report says.
import fs from "node:fs";
import { project, tsconfig } from "../harness/project";
import { generate } from "./generate";

const count = Number(process.env.MIGRATE_CLASSES ?? 30);
const seed = Number(process.env.MIGRATE_SEED ?? 1);

/** The disagreements that each difference of the report accounts for. */
const excuses: [RegExp, (found: { kind: string; given?: unknown }) => boolean][] = [
  [/stricter than its rules|no longer takes a list|RFC 3339/, ({ kind }) => kind === "stricter"],
  [/no longer takes null/, ({ kind, given }) => kind === "stricter" && given === null],
  [/now takes null/, ({ kind, given }) => kind === "looser" && given === null],
  [/refused by a check of the class/, ({ kind, given }) => kind === "message" && given == null],
  [/no longer run on its default/, ({ kind, given }) => kind === "looser" && given === undefined],
  [/no longer gets its default/, ({ kind, given }) => kind === "value" && given === undefined],
  [/@Transform no longer runs on null/, ({ given }) => given === null],
];

function differencesIn(report: string) {
  const pairs = report.split("Differences in behaviour:")[1].matchAll(/^ {2}(\S.*)\n {4}(.*)$/gm);
  return [...pairs].map(([, subjects, text]) => ({ subjects: subjects.split(", "), text }));
}

test.each([
  ["with strictNullChecks", true, seed],
  ["without strictNullChecks", false, seed + 1],
])("generated DTOs give class-validator's verdicts, values and messages, %s", (_, strict, seed) => {
  const { source, classes } = generate(seed, count);
  const options = { strict, experimentalDecorators: true, useDefineForClassFields: false };
  const app = project({ "tsconfig.json": tsconfig(options) });
  fs.mkdirSync(app.at("src"));
  fs.writeFileSync(app.at("src/dtos.ts"), source);
  // Only migrate reads this file, to see how the classes are used.
  const handlers = classes.map(({ name }) => `@Post() take${name}(@Body() body: dtos.${name}) {}`);
  app.write({
    "src/app.ts": `import { Body, Post, UsePipes, ValidationPipe } from "@nestjs/common";
      import * as dtos from "./dtos";
      @UsePipes(new ValidationPipe({ whitelist: true, transform: true }))
      export class Handlers { ${handlers.join("\n")} }`,
  });
  const { transpile } = outside("typescript");
  app.write({ "before/dtos.js": transpile(source, tsconfig(options).compilerOptions) });

  const report = app.succeed("wrapsmith", "migrate");
  expect(report).toContain(`Ported ${count} classes in 2 files, and left 0.`);
  expect(app.read("src/dtos.ts")).not.toMatch(/class-validator|class-transformer|Type\(/);
  fs.rmSync(app.at("src/app.ts"));
  app.succeed("wrapsmith", "build");

  app.succeed(require.resolve("./verdicts"), `${seed}`, `${count}`);
  const { payloads, accepted, disagreements } = JSON.parse(app.read("verdicts.json"));
  const differences = differencesIn(report);
  const unreported = disagreements.filter((found) => {
    const { members } = classes.find(({ name }) => name === found.dto);
    const member = members.find(({ name }) => name === found.member);
    // A value that stands for a nested object may lack what that object's members need.
    const inner = member?.inner?.members.map(({ name }) => `${member.inner.name}.${name}`) ?? [];
    const names = [`${found.dto}.${found.member}`, `${member?.owner}.${found.member}`];
    const isExcused = (subjects: string[], seen: typeof found) =>
      differences.some(
        (each) =>
          each.subjects.some((subject) => subjects.includes(subject)) &&
          excuses.some(([text, covers]) => text.test(each.text) && covers(seen)),
      );
    return !isExcused(names, found) && !isExcused(inner, { kind: found.kind });
  });
  const shown = unreported.map(({ dto, member, ...rest }) => {
    const { text } =
      classes.find(({ name }) => name === dto).members.find(({ name }) => name === member) ?? {};
    return [`${dto}.${member}`, `${text} ${JSON.stringify(rest)}`] as const;
  });
  expect([...new Map(shown).values()]).toEqual([]);
  expect(accepted).toBeGreaterThan(payloads / 10);
  expect(disagreements.length).toBeLessThan(payloads / 10);
});
