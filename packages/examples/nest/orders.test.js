const { serve } = require("./serve");

const given = { email: "ada@example.com", placedAt: "2024-05-06", lines: [{ sku: "rope" }] };
const shown = {
  email: "ada@example.com",
  placedAt: "2024-05-06T00:00:00.000Z",
  status: "open",
  lines: [{ sku: "rope", count: 1 }],
};
let app;

beforeAll(async () => void (app = await serve()), 120_000);
afterAll(() => app?.stop());

async function ask(method, path, body) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(app.origin + path, { method, headers, body: JSON.stringify(body) });
  return [response.status, await response.json()];
}

test("an order gets its defaults, changes in part, and never shows its card", async () => {
  const paid = { ...shown, status: "paid" };
  expect(await ask("PUT", "/orders/1", { ...given, cardToken: "t" })).toEqual([200, shown]);
  expect(await ask("PATCH", "/orders/1", { status: "paid" })).toEqual([200, paid]);
  expect(await ask("GET", "/orders?status=paid&limit=5")).toEqual([200, [paid]]);
  expect(await ask("GET", "/orders?status=open")).toEqual([200, []]);
});

test("a bad body or query is refused in Nest's own form", async () => {
  const refusal = (...message) => [400, { statusCode: 400, error: "Bad Request", message }];
  expect(await ask("PUT", "/orders/2", { ...given, lines: [{ sku: 1 }] })).toEqual(
    refusal("lines.0.sku: Expected a string, got 1", "cardToken: Expected a string, got nothing"),
  );
  expect(await ask("GET", "/orders?limit=500")).toEqual(
    refusal(expect.stringMatching(/^limit: Too big/)),
  );
});
