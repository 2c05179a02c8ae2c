import fs from "node:fs";
import { shape } from "../harness";
import { installed, project, tsconfig } from "../harness/project";

// With the runtime in the program, the plugin cannot take its short way out.
test.each([
  ["without", {}],
  ["with", { "src/shape.ts": shape }],
])("rxjs is emitted byte for byte as tsc does, %s the runtime", (_, extra) => {
  const options = {
    lib: ["ES2022", "DOM"],
    types: ["node"],
    declaration: true,
    declarationMap: true,
    sourceMap: true,
  };
  const app = project({ ...extra, "tsconfig.json": tsconfig(options) });
  fs.cpSync(`${installed("rxjs")}/src`, app.at("src"), { recursive: true });
  const stock = { ...app.run("tsc"), files: app.tree("out") };
  fs.rmSync(app.at("out"), { recursive: true });
  expect({ ...app.run("tspc"), files: app.tree("out") }).toEqual(stock);
  expect(Object.keys(stock.files).length).toBeGreaterThan(1000);
});
