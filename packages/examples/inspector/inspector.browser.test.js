// SCREENSHOT=docs/inspector.png also saves the picture that the README shows.
const { execFileSync, spawn } = require("node:child_process");
const path = require("node:path");
const { launch } = require("../browser");

const vite = path.join(path.dirname(require.resolve("vite/package.json")), "bin/vite.js");
const tspc = path.join(path.dirname(require.resolve("ts-patch")), "bin/tspc.js");
const options = { cwd: __dirname, env: { ...process.env, NO_COLOR: "1", NODE_ENV: "production" } };
let server, browser, page, problems;

beforeAll(async () => {
  execFileSync(process.execPath, [tspc], options);
  execFileSync(process.execPath, [vite, "build"], options);
  server = spawn(process.execPath, [vite, "preview", "--host", "127.0.0.1"], options);
  const address = await new Promise((resolve) => {
    server.stdout.on(
      "data",
      (chunk) => /http:\S+/.test(chunk) && resolve(/http:\S+/.exec(chunk)[0]),
    );
  });
  browser = await launch();
  page = await browser.newPage({ viewport: { width: 1072, height: 460 }, deviceScaleFactor: 1.5 });
  problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.goto(address);
});

afterEach(() => expect(problems.splice(0)).toEqual([]));

afterAll(async () => {
  await browser?.close();
  server?.kill();
});

const choose = (name) => page.getByRole("button", { name, exact: true }).click();
const picture = () => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());

test("the scene is a tree, and each type gets its control", async () => {
  expect(await page.getByRole("button").allTextContents()).toEqual([
    "Harbour",
    "Sun",
    "Sea",
    "Island",
    "Lighthouse",
    "Dinghy",
    "Sloop",
  ]);
  await choose("Lighthouse");
  const types = await page
    .locator("input, select")
    .evaluateAll((all) => all.map(({ type }) => type));
  expect(types).toEqual(["text", "number", "number", "select-one", "checkbox"]);
  expect(await page.locator("option").allTextContents()).toEqual(["Coral", "Teal", "Ink"]);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
});

test("edits reach #private fields, and redraw the picture", async () => {
  const pictures = new Set([await picture()]);
  await choose("Lighthouse");
  await page.getByLabel("Height").fill("90");
  pictures.add(await picture());
  await page.getByLabel("Paint").selectOption("Teal");
  pictures.add(await picture());
  await page.getByLabel("Lamp lit").uncheck();
  pictures.add(await picture());
  expect(pictures.size).toBe(4);

  await choose("Sun");
  await choose("Lighthouse");
  expect(await page.getByLabel("Height").inputValue()).toBe("90");
  expect(await page.getByLabel("Paint").inputValue()).toBe("Teal");
});

test("a label is shown as text", async () => {
  await choose("Sloop");
  await page.getByLabel("Name").fill("<b>bold</b>");
  expect(await page.getByRole("button").last().textContent()).toBe("<b>bold</b>");
  expect(await page.locator("nav b").count()).toBe(0);
});

test("the page's policy forbids eval", async () => {
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI));
        setTimeout("0");
      }),
  );
  expect(blocked).toBe("eval");
  problems.length = 0;
});
