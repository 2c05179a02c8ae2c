const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const globals = require("globals");
const tseslint = require("typescript-eslint");

/** The transformer's folders, and the others that each may import: one way along the pipeline. */
const transformer = {
  model: [],
  read: ["model"],
  plan: ["model"],
  emit: ["model"],
  text: ["model"],
  pipeline: ["model", "read", "plan", "emit"],
  classic: ["model", "read", "pipeline", "text"],
  project: ["model", "read", "pipeline", "text", "classic"],
  native: ["model", "read", "pipeline", "text"],
  incremental: ["model", "pipeline"],
  hosts: ["model", "read", "pipeline", "text", "classic", "project"],
  migrate: [],
  cli: [
    "model",
    "read",
    "pipeline",
    "text",
    "classic",
    "project",
    "native",
    "incremental",
    "hosts",
    "migrate",
  ],
};
const compilerFree = ["model", "plan", "emit", "text", "incremental"];

/** These may import only those that come before them. */
const reading = ["program", "annotations", "markers", "types", "classes", "nest"];
const runtime = [
  ...["rules", "converters", "members", "plain", "compiled", "annotations", "arguments", "access"],
  ...["introspection", "bindings", "markers", "implementations", "json", "nest"],
];

const not = (folders) =>
  folders.map((folder) => ({ regex: `^(\\.\\./)+${folder}/`, message: "Imports run one way." }));
const after = (folders, folder) => folders.slice(folders.indexOf(folder) + 1);
const restrict = (folder, patterns) => ({
  files: [`packages/${folder}/**`],
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});

function transformerPatterns(folder) {
  const isAllowed = (each) => each === folder || transformer[folder].includes(each);
  const compiler = {
    regex: "^typescript",
    allowTypeImports: !compilerFree.includes(folder),
    message: "Use the compiler that the host passes in. Planning and emitting use none.",
  };
  return [...not(Object.keys(transformer).filter((each) => !isAllowed(each))), compiler];
}

const layering = [
  ...Object.keys(transformer).map((folder) =>
    restrict(`transformer/src/${folder}`, transformerPatterns(folder)),
  ),
  ...reading.map((folder) =>
    restrict(`transformer/src/read/${folder}`, [
      ...transformerPatterns("read"),
      ...not(after(reading, folder)),
    ]),
  ),
  ...runtime.map((folder) => restrict(`runtime/src/${folder}`, not(after(runtime, folder)))),
];

module.exports = defineConfig(
  globalIgnores(["**/dist/", "**/.scratch/", "packages/runtime/test/frozen/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_" },
      ],
    },
  },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["packages/*/src/**/*.ts", "benchmarks/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    // It misjudges casts that add optional properties, and its fix breaks the code.
    rules: { "@typescript-eslint/no-unnecessary-type-assertion": "off" },
  },
  {
    files: ["packages/runtime/src/**"],
    rules: {
      "no-eval": "error",
      "no-new-func": "error",
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^[^.]", message: "The runtime has no dependencies." }] },
      ],
    },
  },
  {
    files: ["packages/runtime/src/nest/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!\\.|@nestjs/|rxjs$)", message: "Only the optional peers." }] },
      ],
    },
  },
  layering,
  {
    files: ["tests/**", "**/*.test.js"],
    languageOptions: { globals: { ...globals.jest, outside: "readonly", document: "readonly" } },
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  // Adapters read these members, which ESLint cannot see.
  { files: ["packages/examples/**"], rules: { "no-unused-private-class-members": "off" } },
);
