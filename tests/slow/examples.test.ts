import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const examples = path.join(__dirname, "../../packages/examples");

test.each(fs.readdirSync(examples).filter((name) => fs.existsSync(`${examples}/${name}/main.ts`)))(
  "%s builds and runs",
  (name) => {
    const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
    expect(
      execFileSync(process.execPath, [`${examples}/run.js`, name], { encoding: "utf8", env }),
    ).toMatchSnapshot();
  },
);
