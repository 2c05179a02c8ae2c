import { entry, installed, project, tsconfig } from "../harness/project";
import { sample } from "../harness/sample";

const box = `import { Label, Marker, Size, type Origin } from "./marker";
@Marker
export class Box { @Label private name = "box"; @Size #size = 10; private idle = 1 }
@Marker export class Merged { @Label name = ""; @Size size   = 1; }
export interface Merged extends Origin {}
export const below = (new Box() as Origin).getWrapper().getName() + new Box().getWrapper().getName();
export const merged = new Merged().getWrapper(), wrong: number = below;`;

/** A real tsserver with box.ts open. */
async function editor(others = []) {
  const plugins = [...others, { ...entry, name: "@wrapsmith/transformer/editor" }];
  const app = project({
    ...sample,
    "src/box.ts": box,
    "src/main.ts": "export {};",
    "node_modules/other/index.js": `module.exports = () => ({ create: ({ languageService: inner }) => ({ ...inner,
      getSemanticDiagnostics: (name) => [
        ...inner.getSemanticDiagnostics(name).filter(({ code }) => code !== 2322),
        { file: inner.getProgram().getSourceFile(name), start: 0, length: 1, code: 71001, category: 1, messageText: "theirs" },
      ],
      getCompletionsAtPosition: (...args) => ({ entries: [{ name: "theirs", kind: "", sortText: "" }] }),
    }) });`,
    "tsconfig.json": tsconfig({ plugins, noUnusedLocals: true }),
  });
  const probe = ["--pluginProbeLocations", app.folder, "--disableAutomaticTypingAcquisition"];
  const server = app.start(`${installed("typescript")}/lib/tsserver.js`, ...probe);
  const file = app.at("src/box.ts");
  let seq = 0;
  const send = (command: string, args = {}) =>
    server.child.stdin.write(
      `${JSON.stringify({ seq: ++seq, type: "request", command, arguments: { file, ...args } })}\n`,
    );
  async function ask(command: string, args = {}) {
    send(command, args);
    const text = await server.next(new RegExp(`"request_seq":${seq},.*\\n`));
    const response = JSON.parse(text.slice(text.lastIndexOf(`{"seq"`)));
    expect(response.message).toBeUndefined();
    return response.body;
  }
  send("open");
  return { app, send, ask };
}

/** The place of the last `text` in box.ts. */
function placeOf(text: string, shift = 0) {
  const lines = box.slice(0, box.lastIndexOf(text) + shift).split("\n");
  return { line: lines.length, offset: lines.at(-1).length + 1 };
}

const summary = (diagnostics) => diagnostics.map(({ code, start }) => [code, start]);

test("diagnostics agree with the build, as the user types", async () => {
  const { app, ask, send } = await editor();
  const known = [
    [6133, placeOf("idle")],
    [2322, placeOf("wrong")],
  ];
  expect(summary(await ask("semanticDiagnosticsSync")).sort()).toEqual(known.sort());
  expect(await ask("suggestionDiagnosticsSync")).toEqual([]);
  expect(app.run("tspc").stdout.match(/TS\d+/g)).toEqual(["TS6133", "TS2322"]);

  const { line, offset } = placeOf(`"box"`);
  send("change", { line, offset, endLine: line, endOffset: offset + 5, insertString: "12345" });
  expect(summary(await ask("semanticDiagnosticsSync"))).toContainEqual([
    87003,
    placeOf(`name = "box"`),
  ]);

  send("change", { line, offset, endLine: line, endOffset: offset + 5, insertString: `"box"` });
  send("open", {
    file: app.at("src/wrapper.ts"),
    fileContent: sample["src/wrapper.ts"].replace("unknown", "Date"),
  });
  expect(summary(await ask("semanticDiagnosticsSync"))).toContainEqual([87003, placeOf("#size")]);
});

test("completion, hover, definition, rename and formatting", async () => {
  const { app, ask } = await editor();
  const { entries } = await ask("completionInfo", placeOf("Box().getWrapper", 6));
  expect(entries.map(({ name }) => name)).toEqual(["getWrapper"]);

  const hover = await ask("quickinfo", placeOf("Marker\nexport"));
  expect(hover.documentation).toContain("- getName: field name\n- getSize: field #size");
  expect(await ask("quickinfo", placeOf("below ="))).toMatchObject({
    displayString: "const below: string",
    start: placeOf("below ="),
  });

  expect(await ask("definition", placeOf("below;"))).toMatchObject([{ start: placeOf("below =") }]);
  expect(await ask("definition", placeOf("getName"))).toMatchObject([
    { file: app.at("src/wrapper.ts") },
  ]);

  const renamed = async (place) => {
    const { locs } = await ask("rename", place);
    const lines = box.split("\n");
    const here = locs.find(({ file }) => file.endsWith("box.ts")).locs;
    return here.map(({ start, end }) =>
      lines[start.line - 1].slice(start.offset - 1, end.offset - 1),
    );
  };
  expect(await renamed(placeOf("getName"))).toEqual(["getName", "getName"]);
  expect(await renamed(placeOf("Marker export"))).toEqual(["Marker", "Marker", "Marker"]);
  expect((await ask("references", placeOf("Box"))).refs.map(({ start }) => start.line)).toEqual([
    3, 6, 6,
  ]);

  const formatting = await ask("format", { line: 1, offset: 1, endLine: 5, endOffset: 1 });
  expect(formatting).toMatchObject([{ start: placeOf("   = 1"), newText: " " }]);
});

test("fixes, refactorings and hints see the getter and the used members", async () => {
  const { app, ask, send } = await editor();
  const fixAll = async (fixId: string) => {
    const scope = { type: "file", args: { file: app.at("src/box.ts") } };
    const { changes } = await ask("getCombinedCodeFix", { scope, fixId });
    return changes.flatMap(({ textChanges }) => textChanges);
  };
  const deleted = await fixAll("unusedIdentifier_delete");
  const textOf = ({ start, end }) =>
    box.split("\n")[start.line - 1].slice(start.offset - 1, end.offset - 1);
  expect(deleted.map(textOf).join().trim()).toBe("private idle = 1");
  expect(await fixAll("fixMissingMember")).toEqual([]);

  send("configure", { file: undefined, preferences: { includeInlayVariableTypeHints: true } });
  expect(await ask("provideInlayHints", { start: 0, length: box.length })).toContainEqual(
    expect.objectContaining({ text: ": Wrapper", position: placeOf("merged =", 6) }),
  );
});

test("completion in a destructuring pattern and in a string sees the getter", async () => {
  const { app, ask, send } = await editor();
  const lines = [
    `import { Box } from "./box";`,
    "const {  } = new Box().getWrapper();",
    `new Box()[""];`,
  ];
  const file = app.at("src/main.ts");
  send("open", { file, fileContent: lines.join("\n") });
  const namesAt = async (line: number, offset: number) =>
    (await ask("completionInfo", { file, line, offset })).entries.map(({ name }) => name);
  expect(await namesAt(2, 9)).toEqual(["getName", "getSize"]);
  expect(await namesAt(3, 12)).toContain("getWrapper");
});

test("a plugin that was loaded before ours keeps its say", async () => {
  const { ask } = await editor([{ name: "other" }]);
  const codes = (await ask("semanticDiagnosticsSync")).map(({ code }) => code);
  expect(codes).toEqual(expect.arrayContaining([6133, 71001]));
  expect(codes).not.toContain(2339);
  const { entries } = await ask("completionInfo", placeOf("Box().getWrapper", 6));
  expect(entries.map(({ name }) => name).sort()).toEqual(["getWrapper", "theirs"]);
});
