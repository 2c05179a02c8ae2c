// One model of 40 classes without dates, spelled for each contender. The first three are a blog.
const scalars = ["string", "number", "boolean", "string", "string[]", "string?", "number"];
const words = ["itemId", "fullName", "isActive", "unitPrice", "note", "rank", "tagList", "code"];

export const sizes = ["a small object", "1,000 items", "40 classes"] as const;
export type Variant = "" | ", snake case" | ", no unknown keys" | ", stringify";

/** A member's type ends in `[]` for a list, and in `?` where it is optional. */
type Member = [name: string, type: string];

const model: Record<string, Record<string, string>> = {
  Author: { id: "number", fullName: "string", isStaff: "boolean" },
  Comment: { id: "number", bodyText: "string", likeCount: "number", author: "Author" },
  Post: {
    ...{ id: "number", title: "string", isDraft: "boolean", summary: "string?" },
    ...{ author: "Author", comments: "Comment[]" },
  },
};
for (let at = 3; at < 40; at++) {
  const members = Array.from({ length: 3 + (at % 4) }, (_, index): Member => [
    `${words[(at + index) % words.length]}${index % 2 ? at : ""}`,
    index === 2 && at % 3 === 0 ? "Author" : scalars[(at * 3 + index) % scalars.length]!,
  ]);
  model[`Model${at}`] = Object.fromEntries(members);
}

export const names = Object.keys(model);
export const snake = (name: string) =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Valid data for a type. `key` gives each member's key. */
export function sample(type: string, key = (name: string) => name, length = 4): unknown {
  const known: Record<string, unknown> = { string: "some text", number: 42, boolean: true };
  if (type.endsWith("[]")) return Array.from({ length }, () => sample(type.slice(0, -2), key));
  const members = Object.entries(model[type] ?? {});
  const values = members.map(([name, inner]) => [key(name), sample(inner, key, length)]);
  return known[type.replace("?", "")] ?? Object.fromEntries(values);
}

const each = (spell: (name: string, members: Member[]) => string) =>
  names.map((name) => spell(name, Object.entries(model[name]!))).join("\n");
const declared = (members: Member[], prefix: string, mark: string) =>
  members
    .map(
      ([name, type]) =>
        `${prefix}${name}${type.endsWith("?") ? "?" : mark}: ${type.replace("?", "")};`,
    )
    .join(" ");
const list = (label: string, spell: (name: string) => string) =>
  `export const ${label} = [${names.map(spell).join(", ")}];`;

function zodType(type: string): string {
  if (type.endsWith("?")) return `${zodType(type.slice(0, -1))}.optional()`;
  if (type.endsWith("[]")) return `z.array(${zodType(type.slice(0, -2))})`;
  return model[type] ? type : `z.${type}()`;
}
const zod = (wrap: (schema: string) => string) => `import { z } from "zod";
  ${each((name, members) => `const ${name} = z.object({ ${members.map(([key, type]) => `${key}: ${zodType(type)}`).join()} });`)}
  ${each((name) => `const for${name} = ${wrap(name)};`)}
  ${list("decoders", (name) => `(data: unknown) => for${name}.parse(data)`)}`;

function byHand(type: string, value: string): string {
  if (type.endsWith("?"))
    return `${value} === undefined ? undefined : ${byHand(type.slice(0, -1), value)}`;
  if (type.endsWith("[]"))
    return `Array.isArray(${value}) ? ${value}.map((item: any) => ${byHand(type.slice(0, -2), "item")}) : refuse()`;
  return model[type]
    ? `to${type}(${value})`
    : `typeof ${value} === "${type}" ? ${value} : refuse()`;
}

/** Each exports `decoders`, one for each class. */
export const sources = {
  "hand-written": `function refuse(): never { throw new Error("bad input"); }
    ${each(
      (name, members) => `class ${name} { ${declared(members, "", "!")} }
        function to${name}(data: any) {
          if (typeof data !== "object" || data === null) refuse();
          const made = new ${name}();
          ${members.map(([key, type]) => `made.${key} = ${byHand(type, `data.${key}`)};`).join("\n")}
          return made;
        }`,
    )}
    ${list("decoders", (name) => `to${name}`)}`,
  compiled: `import { decode, Field, Json, type JsonOptions } from "@wrapsmith/runtime/json";
    export { encode } from "@wrapsmith/runtime/json";
    ${each((name, members) => `@Json class ${name} { ${declared(members, "@Field() ", "!")} }`)}
    ${list("decoders", (name) => `(data: unknown, options?: JsonOptions) => decode(${name}, data, options)`)}`,
  typia: `import typia from "typia";
    ${each((name, members) => `interface ${name} { ${declared(members, "", "")} }`)}
    ${list("decoders", (name) => `typia.misc.createAssertClone<${name}>()`)}`,
  "z.compile": zod((name) => `z.compile(${name})`),
  zod: zod((name) => name),
};
