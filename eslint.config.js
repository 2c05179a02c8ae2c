const js = require("@eslint/js");
const { defineConfig, globalIgnores } = require("eslint/config");
const globals = require("globals");
const tseslint = require("typescript-eslint");

/** The transformer's folders, and the others that each may import: one way along the pipeline. */
const layers = {
  model: [],
  read: ["model"],
  plan: ["model"],
  emit: ["model"],
  text: ["model"],
  pipeline: ["model", "read", "plan", "emit"],
  classic: ["model", "read", "pipeline", "text"],
  native: ["model", "read", "pipeline", "text"],
  hosts: ["model", "read", "pipeline", "text", "classic"],
  cli: ["model", "read", "pipeline", "text", "classic", "native"],
};
const compilerFree = ["model", "plan", "emit", "text"];

const layering = Object.entries(layers).map(([folder, allowed]) => {
  const others = Object.keys(layers).filter((each) => each !== folder && !allowed.includes(each));
  const compiler = {
    regex: "^typescript",
    allowTypeImports: !compilerFree.includes(folder),
    message: "Use the compiler that the host passes in. Planning and emitting use none.",
  };
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join("|")})/`, message: "Imports run one way." },
    compiler,
  ];
  return {
    files: [`packages/transformer/src/${folder}/**`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
});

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
    files: ["packages/*/src/**/*.ts"],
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
  layering,
  {
    files: ["tests/**", "**/*.test.js"],
    languageOptions: { globals: { ...globals.jest, outside: "readonly", document: "readonly" } },
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  // Adapters read these members, which ESLint cannot see.
  { files: ["packages/examples/**"], rules: { "no-unused-private-class-members": "off" } },
);
