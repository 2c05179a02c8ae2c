// File names as Windows has them. Node's `path.win32` is the judge.
import fc from "fast-check";
import path from "node:path";

const { buildSync } = outside("esbuild");
const [bundle] = buildSync({
  stdin: {
    contents: ["files", "specifiers"].map((name) => `export * from "./${name}";`).join("\n"),
    resolveDir: path.join(__dirname, "../../packages/transformer/src/model"),
  },
  ...{ bundle: true, platform: "node", write: false },
}).outputFiles;
const loaded = { exports: {} as any };
new Function("module", "require", bundle.text)(loaded, outside);
const { foldersUpFrom, isBelow, relativeSpecifier, sharedFolder, withSlashes } = loaded.exports;

const { win32 } = path;
const windowsFile = fc
  .tuple(
    fc.constantFrom("C:\\", "c:\\", "D:\\", "\\\\host\\share\\"),
    fc.array(fc.constantFrom("src", "My Files", "a.b", "sr"), { maxLength: 3 }),
  )
  .map(([root, folders]) => win32.join(root, ...folders, "box.ts"));
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 300 });
const same = (a: string, b: string) => expect(win32.relative(a, b)).toBe("");

test("one file has one name, whatever the case of its drive", () => {
  expect(withSlashes("c:\\app\\Box.ts")).toBe("C:/app/Box.ts");
});

test("a specifier leads to its target, on any drive or share", () => {
  holds(
    fc.property(windowsFile, windowsFile, (from, target) => {
      const specifier = relativeSpecifier(from, target);
      expect(specifier).not.toContain("\\");
      same(win32.resolve(win32.dirname(from), specifier), target.replace(/ts$/, "js"));
      const isSameRoot = win32.relative(win32.parse(from).root, win32.parse(target).root) === "";
      expect(specifier.startsWith(".")).toBe(isSameRoot);
    }),
  );
});

test("the walk up a folder's parents ends at its root", () => {
  holds(
    fc.property(windowsFile, (file) => {
      const [, ...folders] = foldersUpFrom(withSlashes(file));
      let expected = file;
      for (const folder of folders) same(folder, (expected = win32.dirname(expected)));
      same(expected, win32.parse(file).root);
    }),
  );
});

test("files share their deepest folder, which may be the root, or none", () => {
  expect(sharedFolder(["C:/app/src/a.ts", "C:/app/sr/b.ts"])).toBe("C:/app");
  expect(sharedFolder(["C:/a/a.ts", "C:/b/b.ts"])).toBe("C:/");
  expect(sharedFolder(["/a/a.ts", "/b/b.ts"])).toBe("/");
  expect(sharedFolder(["C:/a/a.ts", "D:/a/b.ts"])).toBeUndefined();
  expect(isBelow("C:/app/sr", "C:/app/src/a.ts")).toBe(false);
});
