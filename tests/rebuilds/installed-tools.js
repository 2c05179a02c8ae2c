// The tools that are too large for the workspace. Each is installed when it is first compared.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { versions } = require("../slow/layouts");
const {
  always,
  inPackages,
  node,
  once,
  runBundle,
  shownIn,
  unlisted,
  watching,
} = require("./drivers");

const home = path.join(__dirname, "../.scratch/tools");

/** The tool is described only once its packages are there. Its projects are made beside them. */
const needing = (names, describe) => () => {
  const parent = path.join(home, names[0].replace("/", "-"));
  if (!fs.existsSync(`${parent}/node_modules`)) {
    fs.mkdirSync(parent, { recursive: true });
    const dependencies = Object.fromEntries(names.map((name) => [name, versions[name]]));
    fs.writeFileSync(`${parent}/package.json`, JSON.stringify({ dependencies }));
    execSync("npm install --no-audit --no-fund", { cwd: parent, stdio: ["ignore", 2, 2] });
  }
  return { parent, ...describe((file) => `${parent}/node_modules/${file}`) };
};

/** These caches compare files by content, and the manifests behind the two links are alike. */
const unseenByContent = [...always, "relinked"];

const rspack = (more) => ({
  "bundle.js": `const compiler = require("@rspack/core").rspack({
      mode: "development", devtool: false, target: "node", entry: "./src/main.ts", resolve: { extensions: [".ts", ".js"] },
      module: { rules: [{ test: /\\.ts$/, loader: "builtin:swc-loader", options: { jsc: { target: "es2022" } } }] },
      plugins: [require("@wrapsmith/transformer/rspack")()], ${more}
    });
    const done = (error, stats) => console.log(error ?? stats.toString("errors-only"));
    if (process.argv[2]) compiler.watch({}, done);
    else compiler.run((...result) => compiler.close(() => done(...result)));`,
});

const next = {
  "next.config.js": `module.exports = require("@wrapsmith/transformer/next")({
    typescript: { ignoreBuildErrors: true, tsconfigPath: "next.json" },
    experimental: { turbopackFileSystemCacheForBuild: true, turbopackMinify: false },
    turbopack: { root: ${JSON.stringify(path.join(__dirname, "../.."))} },
  });`,
  // Next rewrites the tsconfig that it is given.
  "next.json": { extends: "./tsconfig.json" },
  "app/route.js": `import { shown } from "../src/main"; export const dynamic = "force-static";
    export const GET = () => new Response("shown " + shown);`,
};

module.exports = {
  "rspack-cache": needing(["@rspack/core"], () => ({
    without: unseenByContent,
    extra: rspack(
      `cache: { type: "persistent", storage: { type: "filesystem", directory: __dirname + "/.cache" } }`,
    ),
    start: once((folder) => node(folder, "bundle.js") + node(folder, "dist/main.js")),
  })),
  "rspack-watch": needing(["@rspack/core"], () => ({
    ...{ isWatcher: true, without: [...always, ...inPackages], extra: rspack("") },
    start: watching(["bundle.js", "watch"], runBundle),
  })),
  "turbopack-cache": needing(
    ["next", "react", "react-dom", "@types/react", "@types/node"],
    (at) => ({
      ...{ without: unseenByContent, extra: next },
      start: once((folder) => {
        const printed = node(folder, at("next/dist/bin/next"), "build");
        const body = folder.at(".next/server/app/index.body");
        return fs.existsSync(body) ? fs.readFileSync(body, "utf8") : printed;
      }),
    }),
  ),
  "bun-watch": needing(["bun"], (at) => ({
    ...{ isWatcher: true, without: [...always, ...unlisted, "installed"] },
    start: watching(
      ["--watch", "--preload", "@wrapsmith/transformer/bun", "src/main.ts"],
      shownIn,
      at(".bin/bun"),
    ),
  })),
  "nest-watch": needing(["@nestjs/cli", "node"], (at) => ({
    ...{ isWatcher: true, without: [...always, "relinked"] },
    extra: {
      "nest-cli.json": {
        compilerOptions: {
          tsConfigPath: "tsconfig.json",
          plugins: ["@wrapsmith/transformer/nest"],
        },
      },
    },
    start: watching(
      [at("@nestjs/cli/bin/nest.js"), "build", "--watch"],
      (_, folder) => shownIn(node(folder, "out/main.js")),
      at("node/bin/node"),
    ),
  })),
};
