// Starts the machine's Chromium for the browser tests.
const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).map((folder) =>
    path.join(folder, "chromium"),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found)
    throw new Error("There is no chromium on PATH. Install it, or set CHROMIUM to a browser.");
  return found;
}

function launch() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  return chromium.launch({ executablePath: findChromium(), args });
}

module.exports = { launch };
