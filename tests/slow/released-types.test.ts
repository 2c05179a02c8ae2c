// A program that was written against a release's types must still type-check: where it reads a value
// that we give it, and where it builds one by hand. The type checker compares the two declarations.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { scratchFolder } from "../harness/scratch";

const ts = outside("typescript");
const root = path.join(__dirname, "../..");

const releases = { "0.1": "b19ff46", "0.2": "69f925c" };
const entries = [
  "runtime/src/index",
  "runtime/src/json/index",
  "transformer/src/model/public-types",
];

/** 0.2 added required properties to these. docs/upgrading.md has the step. */
const notBuildable = { "0.1": ["ClassInfo", "MemberInfo", "MemberType"], "0.2": [] };

/** Arguments for the type parameters that have no default. */
const typeArguments: Record<string, string> = {
  AnnotationWithArgs: `"A", [key: string]`,
  BareAnnotation: `"A"`,
  Converters: "[StringConstructor, NumberConstructor]",
  OriginOf: `{ "~wrapper": object; "~getter": "get" }`,
  WrapperBuilder: `{ name(): string }, "interface"`,
};

const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
};

/** A `~` method is how our own code talks to a value, and no promise to users. */
function withoutInternals(name: string, text: string): string {
  const spans: [number, number][] = [];
  const visit = (node) => {
    if (
      ts.isPropertySignature(node) &&
      node.name.text?.[0] === "~" &&
      ts.isFunctionTypeNode(node.type)
    ) {
      spans.push([node.type.pos, node.type.end]);
    } else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(name, text, options.target));
  return spans.reduceRight(
    (all, [start, end]) => `${all.slice(0, start)} any${all.slice(end)}`,
    text,
  );
}

const host = ts.createCompilerHost(options);
host.readFile = (name: string) => {
  const text = ts.sys.readFile(name);
  return text?.includes('"~') ? withoutInternals(name, text) : text;
};

function programOf(files: string[]) {
  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();
  const exportsOf = (file: string) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return { checker, exportsOf };
}

/** Each type that the release exports, with today's, and which of the two fits the other. */
function compare(folder: string) {
  const lines = entries.flatMap((entry, at) => {
    const [then, now] = [folder, root].map((each) => `${each}/packages/${entry}`);
    if (!fs.existsSync(`${then}.ts`)) return [];
    const { checker, exportsOf } = programOf([`${then}.ts`]);
    const pairs = exportsOf(`${then}.ts`).flatMap((exported) => {
      const { name } = exported;
      const symbol =
        exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      // A class is made with `new`, and its private members would keep any two copies apart.
      if (!(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias))) return [];
      const needed = (symbol.declarations[0].typeParameters ?? []).filter((each) => !each.default);
      const given =
        typeArguments[name] ?? needed.map((each) => (each.constraint ? "any" : "object")).join();
      const type = given ? `${name}<${given}>` : name;
      return `export type ${name} = [Then${at}.${type}, Now${at}.${type}];`;
    });
    return [
      `import type * as Then${at} from "${then}";`,
      `import type * as Now${at} from "${now}";`,
      ...pairs,
    ];
  });
  const file = `${folder}/pairs.ts`;
  fs.writeFileSync(file, lines.join("\n"));

  const { checker, exportsOf } = programOf([file]);
  return exportsOf(file).map((symbol) => {
    const [then, now] = checker.getTypeArguments(checker.getDeclaredTypeOfSymbol(symbol));
    const isMissing = !!(now.flags & ts.TypeFlags.Any);
    // A required `~` property is ours to fill, so only our own functions make such a value, or a builder.
    const properties = checker.getPropertiesOfType(then);
    const isOpaque =
      symbol.name === "WrapperBuilder" ||
      properties.some(({ name, flags }) => name[0] === "~" && !(flags & ts.SymbolFlags.Optional));
    const keeps = (property) => {
      const current = checker.getPropertyOfType(now, property.name);
      if (!current) return property.name[0] === "~";
      const [a, b] = [current, property].map((each) => checker.getTypeOfSymbol(each));
      // The methods of an opaque type are generic over other opaque types, and the released examples run them.
      return (
        property.name[0] === "~" ||
        b.getCallSignatures().length > 0 ||
        checker.isTypeAssignableTo(a, b)
      );
    };
    return {
      name: symbol.name,
      isReadable:
        !isMissing && (isOpaque ? properties.every(keeps) : checker.isTypeAssignableTo(now, then)),
      isBuildable: isOpaque || checker.isTypeAssignableTo(then, now),
    };
  });
}

test.each(Object.entries(releases))(
  "the public types of %s can be read, and built by hand",
  (version, commit) => {
    const folder = scratchFolder("released-types-");
    execFileSync("tar", ["-x", "-C", folder], {
      input: execFileSync(
        "git",
        ["archive", commit, "packages/runtime/src", "packages/transformer/src/model"],
        { cwd: root, maxBuffer: 1e8 },
      ),
    });
    const types = compare(folder);
    fs.rmSync(folder, { recursive: true });
    const namesOf = (test: (type) => boolean) =>
      types
        .filter(test)
        .map(({ name }) => name)
        .sort();

    expect(types.length).toBeGreaterThan(25);
    expect({
      unreadable: namesOf(({ isReadable }) => !isReadable),
      unbuildable: namesOf(({ isBuildable }) => !isBuildable),
    }).toEqual({ unreadable: [], unbuildable: notBuildable[version] });
  },
);
