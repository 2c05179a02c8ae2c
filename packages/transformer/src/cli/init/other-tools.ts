/** Names each script and config that no other part of `init` has set up, and says what to do. */
import type { Draft } from "./draft.js";
import { commandsOf, scriptsOf } from "./scripts.js";

const words = (...lines: string[]) => lines.join(" ").split(" ");

/** The tools that the other parts look after. */
const setUp = words(
  "wrapsmith tsc tsgo tspc tsx ts-node ts-node-esm ts-node-dev node nodemon vue-tsc svelte-check",
  "vite vitest rollup rolldown tsdown tsup webpack webpack-cli webpack-dev-server rspack esbuild",
  "next nest jest bun wrangler build",
);

/** The tools that compile and run none of the project's classes, or only start other scripts. */
const harmless = words(
  "cd rm cp mv mkdir touch chmod ln cat echo printf true false exit test [ export set sleep ls find",
  "grep sed tee tar zip curl git gh docker docker-compose open wait kill rimraf del del-cli shx",
  "mkdirp cpy cpx copyfiles ncp npm pnpm yarn run-p run-s npm-run-all npm-run-all2 turbo nx lerna",
  "wireit wait-on eslint oxlint prettier oxfmt biome dprint stylelint markdownlint cspell knip",
  "publint attw typedoc api-extractor size-limit husky lint-staged simple-git-hooks lefthook",
  "commitlint changeset semantic-release release-it bumpp patch-package postcss tailwind tailwindcss",
  "sass svelte svelte-kit prisma serve http-server tsc-alias report uno",
  "shellcheck is-ci ts-patch",
);

const prebuild = `put them in a package that "wrapsmith build" compiles, and import that`;
const plainMode = "so marked classes run in plain mode there, and the JSON entry throws";

function adviceFor(tool: string, { name }: Draft): string {
  const loader = `--import ${name}/register`;
  const vite = `Add the plugin from "${name}/vite" to the Vite options in its config.`;
  switch (tool) {
    case "ng":
      return (
        `Angular's builder takes no plugins, ${plainMode}. For compiled classes, ${prebuild}. ` +
        `Run "wrapsmith types" after marking a class, so that Angular sees its getter.`
      );
    case "deno":
      return `Deno loads no plugin, ${plainMode}. For compiled classes, run the output of "wrapsmith build".`;
    case "expo":
    case "metro":
    case "react-native":
      return (
        `Expo and React Native compile with Babel, which has no types, ${plainMode}. ` +
        `For compiled classes, ${prebuild}.`
      );
    case "swc":
    case "babel":
      return `${tool} has no types, ${plainMode}. For compiled classes, use "wrapsmith build".`;
    case "mocha":
    case "ava":
    case "tap":
    case "jasmine":
      return `If ${tool} runs TypeScript, it needs NODE_OPTIONS="${loader}", in place of its own compiler.`;
    case "astro":
    case "nuxt":
    case "nuxi":
    case "storybook":
      return `${tool} leaves marked classes in plain mode. ${vite}`;
    default:
      return (
        `Wrapsmith does not know ${tool}. If it compiles or runs marked classes, they stay in plain mode: ` +
        `give it the output of "wrapsmith build", one of our bundler plugins, or ${loader}.`
      );
  }
}

/** The configs that are not called `<tool>.config.*`. */
const otherConfigs: readonly (readonly [file: RegExp, tool: string])[] = [
  [/^angular\.json$/, "ng"],
  [/^deno\.jsonc?$/, "deno"],
  [/^\.swcrc$/, "swc"],
  [/^\.babelrc/, "babel"],
  [/^\.mocharc/, "mocha"],
  [/^\.storybook$/, "storybook"],
];

export function nameOtherTools(draft: Draft): void {
  const ignored = [draft.manifest.wrapsmith?.ignore ?? []].flat();
  const done = new Set([...setUp, ...harmless, ...ignored]);
  const commands = commandsOf(draft).filter(({ tool }) => !/^(npm|pnpm|yarn):/.test(tool));
  const hasLoader = (script: string) =>
    scriptsOf(draft).some(
      ({ name, text }) => name === script && text.includes(`${draft.name}/register`),
    );

  function name(tool: string, file: string): void {
    if (done.has(tool)) return;
    done.add(tool);
    const users = commands.filter((each) => each.tool === tool).map(({ script }) => script);
    const scripts = [...new Set(users)].filter((script) => !hasLoader(script));
    if (users.length > 0 && scripts.length === 0) return;
    const where = scripts.map((script) => `"${script}"`).join(", ");
    const lead = where && `In the script${scripts.length > 1 ? "s" : ""} ${where}: `;
    const quiet = `To hear no more of it, add "wrapsmith": { "ignore": [${JSON.stringify(tool)}] } to package.json.`;
    draft.hasTools = true;
    draft.tell(file, `${lead}${adviceFor(tool, draft)} ${quiet}`);
  }

  for (const { tool } of commands) name(tool, "package.json");
  if (draft.has("expo")) name("expo", "package.json");
  // Expo's own configs would only repeat what has been said of it.
  if (done.has("expo")) for (const tool of ["metro", "babel", "app"]) done.add(tool);
  for (const file of draft.find(/./)) {
    const tool =
      otherConfigs.find(([pattern]) => pattern.test(file))?.[1] ??
      /^([\w-]+)\.(?:[\w-]+\.)*config\.(?:[\w-]+\.)*[cm]?[jt]s$/.exec(file)?.[1];
    if (tool) name(tool, file);
  }
}
