import { gzipSync } from "node:zlib";
import { behaves, compile } from "../harness";

const framework = `const K = annotation("K");
  const M = wrapper<{ map(): ReadonlyMap<string, () => number>; all(): Record<string, number>; put(v: object): void }>()
    .bind({ map: mapOf(K, member()), all: valuesOf(K), put: assignAll(K) });
  function summary(o: object) {
    const w = M.wrap(o);
    w.put({ m7: -7 });
    return [w.map().size, w.map().get("m7")?.(), Object.values(w.all()).at(-1)];
  }`;
const times = (count: number, text: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => text(n)).join("\n");
const wide = (count: number) =>
  `${framework} @M class C { ${times(count, (n) => `@K m${n} = ${n};`)} } export const result = summary(new C());`;
const deep = (count: number) => `${framework} class C0 {}
  ${times(count, (n) => `@M class C${n + 1} extends C${n} { @K m${n} = ${n}; }`)} export const result = summary(new C${count}());`;

behaves("5,000 annotated members", wide(5000), [5000, -7, 4999]);
behaves("a chain of 200 subclasses", deep(200), [200, -7, 199]);

test.each([
  [wide, 1000],
  [deep, 130],
])("output grows in line with the source: %p", (source, count) => {
  const size = (n: number) => compile(source(n)).outputs["main.js"].length;
  expect(size(2 * count) / size(count)).toBeLessThan(2.1);
});

describe("a bundle of the runtime, minified and gzipped", () => {
  const bytesOf = (names: string) => {
    const stdin = {
      contents: `export { ${names} } from "@wrapsmith/runtime";`,
      resolveDir: __dirname,
    };
    const { outputFiles } = outside("esbuild").buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return gzipSync(outputFiles[0].contents, { level: 9 }).length;
  };

  test.each([
    ["annotation, wrapper, member", 9000],
    // These grow many times over if a top-level statement of the core is not pure.
    ["annotation", 4800],
    ["WeakRegistry", 400],
  ])("with %s is at most %i bytes", (names, most) => {
    expect(bytesOf(names)).toBeLessThanOrEqual(most);
  });
});
