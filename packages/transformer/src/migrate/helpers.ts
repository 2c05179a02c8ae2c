/** The file that a migration adds where a rule is more than one `@Check` can say. */
import path from "node:path";

const fileName = "ported-rules.ts";

/** That of an earlier run, or else a new one in the folder that holds all its users. */
export function helpersPath(files: readonly string[], users: readonly string[]): string {
  let folder = path.posix.dirname(users[0] ?? ".");
  while (!users.every((user) => user.startsWith(`${folder}/`)) && folder !== path.dirname(folder))
    folder = path.posix.dirname(folder);
  return files.find(isHelpers) ?? path.posix.join(folder, fileName);
}

const isHelpers = (file: string) => file.endsWith(`/${fileName}`);

export const helpersText = `// Written by "wrapsmith migrate", and yours to change. Each function gives a schema for @Check.
/* eslint-disable @typescript-eslint/no-explicit-any -- a rule takes any value */

type Issues = { message: string; path?: string[] }[];
type Result = { value: unknown } | { issues: Issues };
type Errors = { constraints?: Record<string, string> }[];
type Validate = (object: object) => Errors | Promise<Errors>;
type Decorator = (prototype: any, member: string) => void;

function schema(validate: (value: any) => Result | Promise<Result>) {
  return { "~standard": { version: 1 as const, vendor: "ported-rules", validate } };
}

function resultOf(value: unknown, messages: string[], path?: string[]): Result {
  if (messages.length === 0) return { value };
  return { issues: messages.map((message) => ({ message, path })) };
}

/** For a class: while the conditions hold, the member needs a value that passes the tests. */
export function when(
  member: string,
  conditions: ((object: any, value: any) => unknown)[],
  ...tests: [test: (value: any) => unknown, message: string][]
) {
  return schema((object) => {
    const value = object[member];
    if (!conditions.every((holds) => holds(object, value))) return { value: object };
    const messages =
      value === undefined || value === null
        ? [\`\${member} should not be null or undefined\`]
        : tests.filter(([test]) => !test(value)).map(([, message]) => message);
    return resultOf(object, messages, [member]);
  });
}

/** For a member: runs decorators of class-validator on its value. */
export function memberRule(member: string, validate: Validate, ...decorators: Decorator[]) {
  const run = runner(member, validate, decorators);
  return schema((value) => run({ [member]: value }, (messages) => resultOf(value, messages)));
}

/** For a class: as memberRule, but the decorators see the whole object, and a missing value too. */
export function classRule(member: string, validate: Validate, ...decorators: Decorator[]) {
  const run = runner(member, validate, decorators);
  return schema((object) => run(object, (messages) => resultOf(object, messages, [member])));
}

/** class-validator finds rules by an object's constructor, so it gets a copy that names their holder. */
function runner(member: string, validate: Validate, decorators: Decorator[]) {
  class Holder {}
  for (const decorate of [...decorators].reverse()) decorate(Holder.prototype, member);
  return (object: object, finish: (messages: string[]) => Result) => {
    Object.defineProperty(Holder, "name", { value: object.constructor.name });
    const copy = Object.create(Object.getPrototypeOf(object), { constructor: { value: Holder } });
    const errors = validate(Object.assign(copy, object));
    const done = (all: Errors) => finish(Object.values(all[0]?.constraints ?? {}));
    return Array.isArray(errors) ? done(errors) : errors.then(done);
  };
}
`;
