// Follows the README in an empty folder, by both routes and on both compilers.
import fs from "node:fs";
import { consumer, packed, root, shell } from "../harness/consumer";
import { samplesOf } from "../harness/pages";

const tarballs = packed();
const samples = samplesOf("README.md");
const allSamples = [...samples, ...samplesOf("docs/set-up.md")];
const commandsWith = (text: string) =>
  allSamples.find((it) => it.language === "sh" && it.text.includes(text)).text;
const routes = {
  tarballs: {
    install: commandsWith(".tgz").replaceAll("../wrapsmith", tarballs),
    rename: (text: string) => text,
  },
  git: {
    install:
      commandsWith(".tgz").replace(/^npm install \S+tgz$| \S+tgz/gm, "") +
      commandsWith("git+").replace(/git\+\S+/, `git+file://${root}`),
    rename: (text: string) => text.replaceAll("@wrapsmith/", "wrapsmith/"),
  },
};
const printed = "2024\ndb\n{ open: 10, waiting: 2 }";

/** Both of the README's examples, with types that take more than a name to describe. */
const exactTypes = `import { decode, Field, Json } from "@wrapsmith/runtime/json";
  import { Label, Marker } from "./metrics.js";
  type Sku = string & { readonly brand: "Sku" };
  @Json class User { @Field() name!: string; }
  @Marker @Json export class Shop {
    @Label @Field() id!: \`shop-\${number}\`; @Field() stock!: Record<Sku, number>; @Field() owner!: User & { token: string };
  }
  const good = { id: "shop-1", stock: { rope: 3 }, owner: { name: "a", token: "t" } };
  const shop = decode(Shop, good);
  const isRefused = (change: object) => { try { return !decode(Shop, { ...good, ...change }); } catch { return true; } };
  console.log(shop.getWrapper().getName(), JSON.stringify(shop) === JSON.stringify(good),
    [{ id: "shop-x" }, { stock: { rope: "" } }, { owner: { name: "a" } }].every(isRefused));`;

const nestPipe = `import "reflect-metadata";
  import { JsonPipe } from "@wrapsmith/runtime/nest";
  import { Order } from "./order.js";
  const take = async (id) => new JsonPipe().transform({ id, placed_at: "2024-05-06" }, { type: "query", metatype: Order });
  const order = await take("7");
  console.log(order instanceof Order, order.id);
  await take("x").catch((error) => console.log(error.getStatus(), ...error.getResponse().message));`;

describe.each(Object.entries(routes))("from %s", (route, { install, rename }) => {
  test.each(["6.0", "7.1"])("with TypeScript %s", (version) => {
    const files = samples
      .filter(({ file }) => file?.endsWith(".ts"))
      .map(({ file, text }) => [file, Buffer.from(rename(text))]);
    files.push(["shop.ts", Buffer.from(rename(exactTypes))]);
    const app = consumer(Object.fromEntries(files));
    for (const name of ["package.json", "tsconfig.json"]) fs.rmSync(app.at(name));
    const script = (text: string) => app.shell(`set -e\n${text}`);
    script(install.replace("typescript@7.1", `typescript@${version}`));
    expect(script(commandsWith("wrapsmith build")).slice(-printed.length)).toBe(printed);
    expect(app.read("pool.js")).toContain("class PoolAdapter");
    expect(app.succeed("shop.js")).toBe("shop-1 true true");

    const name = rename("@wrapsmith/transformer");
    const subpaths = [
      ...["api", "editor", "vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "tsup"],
      ...["next", "nest", "loader", "register", "jest/jest-preset"],
    ];
    app.write({
      "load.mjs": Buffer.from(`await import("${rename("@wrapsmith/runtime")}");
        for (const path of ${JSON.stringify(subpaths)}) await import("${name}/" + path);`),
    });
    app.succeed("load.mjs");
    expect(app.shell("npx wrapsmith explain Pool")).toContain("getName: field name");
    expect(app.has("node_modules/wrapsmith")).toBe(route === "git");
    if (version === "7.1") return;

    for (const name of ["order.js", "pool.js"]) fs.rmSync(app.at(name));
    script(commandsWith("npx tspc"));
    expect(script("node order.js; node pool.js")).toBe(printed);
    expect(app.read("pool.js")).toContain("class PoolAdapter");

    script("npm install @nestjs/common@11 @nestjs/core@11 reflect-metadata rxjs");
    app.write({ "pipe.mjs": Buffer.from(rename(nestPipe)) });
    expect(app.succeed("pipe.mjs")).toBe(`2024\ntrue 7\n400 id: Expected a number, got "x"`);
  });
});

test.each(["runtime", "transformer"])("publint and arethetypeswrong pass @wrapsmith/%s", (name) => {
  const tarball = `${tarballs}/${fs.readdirSync(tarballs).find((each) => each.includes(name))}`;
  expect(shell(`${root}/tests`, `npx publint run --strict "${tarball}"`)).not.toMatch(
    /Errors|Warnings/,
  );
  expect(shell(`${root}/tests`, `npx attw "${tarball}"`)).toContain("No problems found");
});
