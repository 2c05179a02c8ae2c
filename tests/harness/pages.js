const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const pages = [
  "README.md",
  "packages/runtime/README.md",
  ...fs
    .readdirSync(`${root}/docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => fs.readFileSync(path.join(root, page), "utf8");

/** A page's fenced samples. One that opens with a comment such as `// box.ts` has that `file`. */
function samplesOf(page) {
  return Array.from(textOf(page).matchAll(/^```(\w*)\n([^]*?)^```/gm), ([, language, text]) => ({
    language,
    text,
    file: /^\/\/ ([\w./-]+\.\w+)\b/.exec(text)?.[1],
  }));
}

module.exports = { pages, root, samplesOf, textOf };
