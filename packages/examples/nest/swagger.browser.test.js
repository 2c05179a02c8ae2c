const { launch } = require("../browser");
const { serve } = require("./serve");

let app, browser;

beforeAll(async () => {
  app = await serve();
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  app?.stop();
});

test("Swagger's page shows the classes, and the app accepts the example that it makes", async () => {
  const page = await browser.newPage();
  const [problems, origins] = [[], new Set()];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(`${app.origin}/docs`);

  const titles = page.locator(".models .model-title");
  await titles.first().waitFor();
  expect((await titles.allTextContents()).sort()).toEqual(["Line", "Order", "OrderChange"]);

  const put = page.locator(".opblock-put");
  await put.locator(".opblock-summary-control").click();
  await put.getByRole("button", { name: "Try it out" }).click();
  await put.getByPlaceholder("id").fill("7");
  expect(JSON.parse(await put.locator("textarea").inputValue())).toHaveProperty("cardToken");
  const answered = page.waitForResponse(`${app.origin}/orders/7`);
  await put.getByRole("button", { name: "Execute" }).click();
  const response = await answered;
  expect([response.status(), Object.keys(await response.json())]).toEqual([
    200,
    ["email", "placedAt", "status", "lines"],
  ]);

  expect(await page.locator(".errors-wrapper").count()).toBe(0);
  expect([problems, [...origins]]).toEqual([[], [app.origin]]);
});
