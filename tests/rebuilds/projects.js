// A generated project is a plain record of choices. `filesOf` spells it, and each edit changes a choice.
const leaves = ["string", "number", "boolean", "string[]", "number | null"];
const imported = ["Picked", "Size", "Shared", "Unit", "Extra", "Settings", "Aliased"];
const entry = { transform: "@wrapsmith/transformer", transformProgram: true };

function newProject(random) {
  const types = Array.from({ length: 3 + random.below(3) }, (_, at) => ({
    place: "file",
    leaf: random.pick(leaves),
    refers: at > 0 ? random.below(at) : undefined,
  }));
  const project = {
    types,
    classes: [],
    picked: 0,
    aliased: 0,
    port: 80,
    unit: "number",
    extra: { inNewFile: false, inBystander: false },
    augmented: undefined,
    installed: { form: "typed", leaf: "number" },
    linked: { target: "a", a: "number", b: "string" },
    referenced: random.chance(0.3) ? "number" : undefined,
    marker: { binds: "Label", getter: "getWrapper", result: "string" },
    twin: false,
    selects: false,
    options: { declaration: random.chance(0.7) },
    mistake: undefined,
  };
  for (let count = 4 + random.below(4); count > 0; count--)
    project.classes.push(newClass(project, random));
  return project;
}

function newClass({ types, classes }, random) {
  const bases = classes.filter(({ kind }) => kind === "marked").map(({ id }) => id);
  const kind = random.pick([
    "json",
    "json",
    "json",
    "marked",
    "plain",
    ...(bases.length ? ["child"] : []),
  ]);
  return {
    id: Math.max(-1, ...classes.map(({ id }) => id)) + 1,
    folder: "src",
    kind,
    base: kind === "child" ? random.pick(bases) : undefined,
    members: [`T${random.below(types.length)}`, random.pick(imported)],
    value: 0,
  };
}

const toggle = (object, key) => void (object[key] = !object[key]);
const otherThan = (random, now, all) => random.pick(all.filter((each) => each !== now));
const change = (random, object, key, all) =>
  void (object[key] = otherThan(random, object[key], all));
const indexes = (list) => [...list.keys()];

/** By kind. A tool that cannot be told of some kind of change is tested without it. */
const edits = {
  type: (p, random) => change(random, random.pick(p.types), "leaf", leaves),
  barrel: (p, random) => change(random, p, "picked", indexes(p.types)),
  json: (p, random) => change(random, p, "port", [80, "80", true]),
  global: (p, random) => change(random, p, "unit", leaves),
  body: (p, random) => void random.pick(p.classes).value++,
  member: (p, random) => change(random, random.pick(p.classes).members, 1, imported),
  binding: (p, random) => change(random, p.marker, "binds", ["Label", "Other"]),
  getter: (p, random) => change(random, p.marker, "getter", ["getWrapper", "getView"]),
  wrapper: (p, random) => change(random, p.marker, "result", ["string", "unknown"]),
  twin: (p) => toggle(p, "twin"),
  moved: (p, random) =>
    change(random, random.pick(p.types), "place", ["file", "folder", "declaration", "shadowed"]),
  newGlobal: (p, random) => toggle(p.extra, random.pick(["inNewFile", "inBystander"])),
  augmentation: (p, random) => change(random, p, "augmented", [undefined, ...indexes(p.types)]),
  installed: (p, random) =>
    random.chance(0.5)
      ? change(random, p.installed, "leaf", leaves)
      : change(random, p.installed, "form", ["typed", "exports", "definitely"]),
  linked: (p, random) => change(random, p.linked, p.linked.target, leaves),
  relinked: (p, random) => change(random, p.linked, "target", ["a", "b"]),
  referenced: (p, random) => p.referenced && change(random, p, "referenced", leaves),
  paths: (p, random) => change(random, p, "aliased", indexes(p.types)),
  select: (p) => toggle(p, "selects"),
  option: (p, random) =>
    toggle(
      p.options,
      random.pick([
        ...["declaration", "sourceMap", "removeComments", "experimentalDecorators"],
        ...["isolatedModules", "noEmitOnError", "inlineSources"],
      ]),
    ),
  added: (p, random) => void (p.classes.length < 10 && p.classes.push(newClass(p, random))),
  renamed: (p, random) => change(random, random.pick(p.classes), "folder", ["src", "src/deep"]),
  removed(p, random) {
    const { id } = random.pick(p.classes);
    const left = p.classes.filter((each) => each.id !== id && each.base !== id);
    if (left.length > 2) p.classes = left;
  },
  mistake: (p, random) =>
    change(random, p, "mistake", [
      "syntax",
      "misfit",
      "noType",
      "noPackage",
      "noUntyped",
      "option",
    ]),
};

/** Changes the project in place, and returns the kind of edit. A mistake is soon mended. */
function edit(project, random, kinds = Object.keys(edits)) {
  if (project.mistake && random.chance(0.6)) {
    project.mistake = undefined;
    return "mended";
  }
  const kind = random.pick(kinds);
  edits[kind](project, random);
  return kind;
}

function typeFiles({ types, mistake }) {
  const files = {};
  types.forEach(({ place, leaf, refers }, at) => {
    const text = (up, type) =>
      refers === undefined
        ? `export interface T${at} { v: ${type} }`
        : `import type { T${refers} } from "${up}/t${refers}";\nexport interface T${at} { v: ${type}; inner: T${refers} }`;
    if (mistake === "noType" && at === 0) return;
    if (place === "folder") files[`src/t${at}/index.ts`] = text("..", leaf);
    else files[`src/t${at}${place === "declaration" ? ".d" : ""}.ts`] = text(".", leaf);
    if (place === "shadowed") files[`src/t${at}/index.ts`] = text("..", "boolean[]");
  });
  return files;
}

function packageFiles({ installed: { form, leaf }, linked, mistake }) {
  const home = form === "definitely" ? "node_modules/@types/sizes" : "node_modules/sizes";
  const types = form === "exports" ? "types/main.d.ts" : "index.d.ts";
  const manifest = form === "exports" ? { exports: { types: `./${types}` } } : { types };
  const sizes = {
    [`${home}/package.json`]: {
      name: "sizes",
      version: `1.${leaves.indexOf(leaf)}.0`,
      ...manifest,
    },
    [`${home}/${types}`]: `export interface Size { v: ${leaf} }`,
  };
  const shared = (name) => ({
    [`libs/${name}/package.json`]: { name: "shared", main: "index.ts" },
    [`libs/${name}/index.ts`]: `export type { Shared } from "./inner";`,
    [`libs/${name}/inner.ts`]: `export interface Shared { v: ${linked[name]} }`,
  });
  return {
    ...(mistake !== "noPackage" && sizes),
    ...(mistake !== "noUntyped" && { "node_modules/untyped/index.js": "" }),
    ...shared("a"),
    ...shared("b"),
    "node_modules/shared": { link: `../libs/${linked.target}` },
  };
}

function classFile({ classes, marker }, { id, folder, kind, base, members, value }) {
  const up = folder === "src" ? "." : "..";
  const sources = {
    Picked: `import type { Picked } from "${up}/barrel";`,
    Size: `import type { Size } from "sizes";`,
    Shared: `import type { Shared } from "shared";`,
    Aliased: `import type { Aliased } from "@aliased";`,
    Settings: `import type settings from "${up}/settings.json";\ntype Settings = typeof settings;`,
    [members[0]]: `import type { ${members[0]} } from "${up}/${members[0].toLowerCase()}";`,
  };
  const fields = (decorator) =>
    members.map((type, at) => `  ${decorator} m${at}!: ${type};`).join("\n");
  const home = classes.find((each) => each.id === base)?.folder.replace("src", up);
  const body = {
    json: `import { Field, Json, schemaOf } from "@wrapsmith/runtime/json";
@Json
export class C${id} {\n${fields("@Field()")}\n  @Field() n: number = ${value};\n}
export const shown: object = schemaOf(C${id})["~standard"].jsonSchema.input({ target: "draft-07" });`,
    marked: `import { Label, Marker, Other } from "${up}/marker";
/** Class ${id}. */
@Marker
export class C${id} {\n${fields("")}\n  @Label a = "a${value}";\n  @Other b = "b";\n}
export const shown = new C${id}().${marker.getter}().getName();`,
    child: `import { C${base} } from "${home}/c${base}";
export class C${id} extends C${base} { override a = "child${value}"; }
export const shown = new C${id}().${marker.getter}().getName();`,
    plain: `export class Plain${id} {\n${fields("")}\n  n = ${value};\n}
export const shown = "getPicked" in Plain${id}.prototype;`,
  };
  return `${members.map((name) => sources[name] ?? "").join("\n")}\n${body[kind]}\n`;
}

/** The files of a project, by name. `{ link }` is a symbolic link, and any other object is JSON. */
function filesOf(project) {
  const { classes, marker, mistake, options, extra, augmented, referenced } = project;
  const select = [{ marker: { module: "./src/marker", export: "Chosen" }, name: "^Plain" }];
  const pathOf = ({ folder, id }) => `${folder}/c${id}`;
  const common = { target: "ES2022", lib: ["ES2022"], types: [], strict: true, skipLibCheck: true };
  const modules = { module: "CommonJS", moduleResolution: "Bundler", resolveJsonModule: true };
  return {
    ...typeFiles(project),
    ...packageFiles(project),
    ...Object.fromEntries(classes.map((each) => [`${pathOf(each)}.ts`, classFile(project, each)])),
    ...Object.fromEntries(
      indexes(project.types).map((at) => [
        `src/alias${at}.ts`,
        `export type { T${at} as Aliased } from "./t${at}";`,
      ]),
    ),
    "package.json": { name: "app" },
    "base.json": {
      compilerOptions: {
        ...{ ...common, ...modules, ...options },
        ...{ declarationMap: options.declaration && options.sourceMap },
        ...{ inlineSources: !!(options.inlineSources && options.sourceMap) },
        plugins: [project.selects ? { ...entry, select } : entry],
      },
    },
    "tsconfig.json": {
      extends: "./base.json",
      compilerOptions: {
        ...{
          rootDir: "src",
          outDir: "out",
          paths: { "@aliased": [`./src/alias${project.aliased}.ts`] },
        },
        ...(mistake === "option" && { strickt: true }),
      },
      include: ["src"],
      references: referenced && [{ path: "./core" }],
    },
    ...(referenced && {
      "core/tsconfig.json": {
        compilerOptions: { ...common, ...modules, composite: true, outDir: "out" },
      },
      "core/index.ts": `export type { Core } from "./core";`,
      "core/core.ts": `export interface Core { v: ${referenced} }`,
    }),
    "src/barrel.ts": referenced
      ? `import type { Core } from "../core/index";\nimport type { T${project.picked} } from "./t${project.picked}";\nexport interface Picked extends T${project.picked} { core: Core }`
      : `export type { T${project.picked} as Picked } from "./t${project.picked}";`,
    "src/settings.json": { port: project.port },
    "src/globals.d.ts": `type Unit = ${project.unit};\ninterface Extra { first: number }\ndeclare const console: { log(text: string): void };`,
    ...(extra.inNewFile && { "src/more/extra.d.ts": `interface Extra { second: string }` }),
    "src/bystander.ts": [
      `import "untyped";\nexport {};`,
      extra.inBystander ? `declare global { interface Extra { third: boolean } }` : "",
      project.twin
        ? `import { annotation } from "@wrapsmith/runtime";\nexport const Twin = annotation("Label");`
        : "",
      mistake === "syntax" ? "const = ;" : "",
    ].join("\n"),
    ...(augmented !== undefined && {
      "src/augment.ts": `export {};\ndeclare module "./t${augmented}" { interface T${augmented} { added?: string } }`,
    }),
    "src/wrapper.ts": `export interface Wrapper { getName(): ${mistake === "misfit" ? "number" : marker.result} }`,
    "src/marker.ts": `import { annotation, member, wrapper } from "@wrapsmith/runtime";
import type { Wrapper } from "./wrapper";
export const Label = annotation("Label");
export const Other = annotation("Other");
export const Marker = wrapper<Wrapper>().bind({ getName: member(${marker.binds}) }, { getter: "${marker.getter}" });
export const Chosen = wrapper<{ n(): string }>().bind({ n: member(Label, { fallback: "" }) }, { getter: "getPicked" });`,
    "src/main.ts": [
      ...classes.map(
        (each) => `import { shown as s${each.id} } from "${pathOf(each).replace("src", ".")}";`,
      ),
      `export const shown: string = JSON.stringify([${classes.map(({ id }) => `s${id}`).join(", ")}]);`,
      "console.log(`shown ${shown}`);",
    ].join("\n"),
  };
}

module.exports = { edit, editKinds: Object.keys(edits), filesOf, newProject };
