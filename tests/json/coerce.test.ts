// What real parsers and real requests make of text.
import http from "node:http";
import querystring from "node:querystring";
import { issuesOf, load, plain } from "./load";

const { decode, Search, Mixed } = load(`
  @Json export class Search { @Field() text!: string; @Field() page = 1; @Field() ids: number[] = []; @Field() exact = false;
    @Field() since?: Date; @Field() order?: "new" | "old"; }
  @Json export class Mixed { @Field() id?: number | bigint; @Field() flag?: boolean | 1; @Field() agreed?: true; @Field() many?: number | string[]; }`);
const coerce = { coerce: true };
const defaults = { text: "", page: 1, ids: [], exact: false };

test("rows from a CSV parser", () => {
  const text = `\uFEFFtext,page,ids,exact,since,order\r\nrope,2,7,TRUE,2024-05-06,new\r\n,,,,,\r\n"a, b",3,,0,,\r\n`;
  const rows = outside("csv-parse/sync").parse(text, { columns: true, bom: true });
  expect(plain(decode([Search], rows, coerce))).toEqual([
    {
      text: "rope",
      page: 2,
      ids: [7],
      exact: true,
      since: "2024-05-06T00:00:00.000Z",
      order: "new",
    },
    defaults,
    { ...defaults, text: "a, b", page: 3 },
  ]);
});

test("a query string and both kinds of form, over loopback", async () => {
  const server = http.createServer(async (request, response) => {
    const { search, searchParams } = new URL(request.url, "http://localhost");
    const headers = { "content-type": request.headers["content-type"] };
    const given =
      request.method === "POST"
        ? [await new Response(Buffer.concat(await request.toArray()), { headers }).formData()]
        : [searchParams, querystring.parse(search.slice(1))];
    response.end(JSON.stringify(given.map((each) => decode(Search, each, coerce))));
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", () => ready(0)));
  const url = `http://127.0.0.1:${(server.address() as any).port}`;
  const query = new URLSearchParams("text=a+b&page=&ids=1&ids=2&exact=on&order=");
  const form = new FormData();
  for (const [key, value] of query) form.append(key, value);
  try {
    const answers = await Promise.all([
      fetch(`${url}?${query}`),
      ...[query, form].map((body) => fetch(url, { method: "POST", body })),
    ]);
    expect((await Promise.all(answers.map((each) => each.json()))).flat()).toEqual(
      Array(4).fill({ text: "a b", page: 1, ids: [1, 2], exact: true }),
    );
  } finally {
    server.close();
  }
});

test("what cannot be read exactly is an issue", () => {
  const data = {
    text: ["a", "b"],
    page: "9007199254740993",
    exact: "yes",
    since: "2024-05-06T10:00",
  };
  expect(issuesOf(Search, data, coerce)).toEqual([
    "text: Expected a string, got an array",
    expect.stringMatching(/^page: .* a number cannot hold that integer/),
    `exact: Expected a boolean, got "yes"`,
    expect.stringMatching(/^since: .* the time zone is missing/),
  ]);
  expect(issuesOf(Search, new URLSearchParams("text=a"))).toEqual([
    ": Expected an object, got a URLSearchParams",
  ]);
});

test("in a union, a text is a boolean or a list only if it is nothing else", () => {
  const read = (data: object) => Object.values(decode(Mixed, data, coerce));
  expect(read({ id: "9007199254740993", flag: "1", agreed: "On", many: "1" })).toEqual([
    9007199254740993n,
    1,
    true,
    1,
  ]);
  expect(read({ id: "1", flag: "off", many: "a" })).toEqual([1, false, undefined, ["a"]]);
});
