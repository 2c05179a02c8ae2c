const fs = require("node:fs");
const path = require("node:path");

/** A new folder. From the default `parent`, the test dependencies resolve. */
function scratchFolder(prefix = "project-", parent = path.join(__dirname, "../.scratch")) {
  fs.mkdirSync(parent, { recursive: true });
  return fs.mkdtempSync(path.join(parent, prefix));
}

function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content === "string" || ArrayBuffer.isView(content);
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      isData ? content : JSON.stringify(content, undefined, 2),
    );
  }
}

module.exports = { scratchFolder, writeFiles };
