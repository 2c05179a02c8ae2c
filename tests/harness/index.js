// A behaviour test is a source text that exports `result`, and the value expected in every mode.
const fs = require("node:fs");
const path = require("node:path");
const { allModes, compile } = outside(require.resolve("./modes"));
const { stopNative } = outside(require.resolve("./compile-native"));
const { sharedBuilds } = outside(require.resolve("./shared-builds"));

const enrol = sharedBuilds();

afterAll(stopNative);

/** `only` and `not` are patterns over the modes' names. `#private` needs standard decorators. */
function modesFor(source, { only = /./, not = /^$/ }) {
  const decoratesHidden = /@\w+(\([^)]*\))? (static )?(accessor |get |set |readonly )?#/.test(
    JSON.stringify(source).replaceAll('\\"', "'"),
  );
  const modes = allModes.filter(
    (mode) => only.test(mode) && !not.test(mode) && !(decoratesHidden && /experimental/.test(mode)),
  );
  if (modes.length === 0) throw new Error("No mode is left to run this test in.");
  return modes;
}

const buildsFor = (source, setUp) =>
  modesFor(source, setUp).map((mode) => [mode, enrol(source, mode, setUp)]);

function behaves(name, source, expected, setUp = {}) {
  describe(name, () => {
    test.each(buildsFor(source, setUp))("%s", async (mode, build) => {
      const { diagnostics, outputs, run } = build();
      expect(diagnostics).toEqual([]);
      // Plain mode gives the same values, so they alone would not show that anything was compiled.
      const isCompiled = Object.values(outputs).some((text) => /\$wrapsmith\(/.test(text));
      expect(isCompiled).toBe(mode.startsWith("compiled"));
      expect(await run().result).toEqual(expected);
    });
  });
}

/**
 * Each of `errors` is `[code, the text that it points at, a part of its message]`. Plain mode must
 * throw the first, unless `plain` is false.
 */
function refuses(name, source, errors, { plain = true, ...setUp } = {}) {
  describe(name, () => {
    test.each(buildsFor(source, setUp).filter(([mode]) => plain || mode.startsWith("compiled")))(
      "%s",
      (mode, build) => {
        const { diagnostics, run } = build();
        if (mode.startsWith("plain")) return expect(run).toThrow(`WS${errors[0][0]}: `);
        const found = diagnostics.map(({ code, at, message }, index) => {
          const [, start = at, part = ""] = errors[index] ?? [];
          return [
            code,
            at?.slice(0, start?.length),
            part && message.includes(part) ? part : message,
          ];
        });
        expect(found).toEqual(errors);
      },
    );
  });
}

/** The program builds, and throws when it runs. */
function throws(name, source, message, setUp = {}) {
  describe(name, () => {
    test.each(buildsFor(source, setUp))("%s", (_, build) => {
      const { diagnostics, run } = build();
      expect(diagnostics).toEqual([]);
      expect(run).toThrow(message);
    });
  });
}

const first = fs.readFileSync(
  path.join(__dirname, "../../packages/examples/first/shape.ts"),
  "utf8",
);

/** The first example's framework, for sources to start with. `filesOf` writes their import. */
const shape = `${first.slice(first.indexOf("export "))}
  /** The name, then each "key=value". */
  export const show = (o: object) => {
    const w = Marker.wrap(o);
    return [w.getName(), ...[...w.getProperties()].map(([key, it]) => key + "=" + it.get())].join(" ");
  };
`;

module.exports = { behaves, compile, refuses, shape, throws };
