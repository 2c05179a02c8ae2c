// A generated project on disk. Only the files that an edit changes are touched.
const fs = require("node:fs");
const path = require("node:path");
const { scratchFolder } = require("../harness/scratch");

const typeScript7 = fs.realpathSync(path.join(__dirname, "../node_modules/typescript-native"));

class Folder {
  #written = {};

  /** `extra` are files that a tool needs beside the project's. */
  constructor({ compiler, extra = {}, parent }) {
    this.path = scratchFolder("rebuilt-", parent);
    this.extra = {
      ...extra,
      ...(compiler === 7 && { "node_modules/typescript": { link: typeScript7 } }),
    };
  }

  at(name) {
    return path.join(this.path, name);
  }

  write(given) {
    const files = { ...given, ...this.extra };
    for (const [name, content] of Object.entries(files)) {
      if (JSON.stringify(content) === JSON.stringify(this.#written[name])) continue;
      fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
      if (typeof content.link === "string") {
        fs.rmSync(this.at(name), { force: true });
        fs.symlinkSync(content.link, this.at(name));
      } else
        fs.writeFileSync(
          this.at(name),
          typeof content === "string" ? content : JSON.stringify(content),
        );
    }
    for (const name of Object.keys(this.#written).filter((each) => !(each in files))) {
      fs.rmSync(this.at(name));
      for (
        let up = path.dirname(this.at(name));
        fs.readdirSync(up).length === 0;
        up = path.dirname(up)
      )
        fs.rmdirSync(up);
    }
    this.#written = files;
  }

  /** Every file that some tool has written, wherever it is, with its text. */
  outputs(folder = "") {
    const entries = fs.readdirSync(this.at(folder), { withFileTypes: true }).flatMap((entry) => {
      const name = path.posix.join(folder, entry.name);
      if (name in this.#written || entry.name === ".cache") return [];
      if (entry.isDirectory()) return Object.entries(this.outputs(name));
      return [[name, fs.readFileSync(this.at(name), "utf8")]];
    });
    return Object.fromEntries(entries);
  }

  remove() {
    fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
  }
}

module.exports = { Folder };
