import fs from "node:fs";
import path from "node:path";

/** An unchanged file is left alone, so that tools which watch it stay quiet. */
export function writeIfChanged(fileName: string, text: string): void {
  if (fs.existsSync(fileName) && fs.readFileSync(fileName, "utf8") === text) return;
  fs.mkdirSync(path.dirname(fileName), { recursive: true });
  fs.writeFileSync(fileName, text);
}
