// The Nest example's requests a second over loopback, before its port to Wrapsmith and after.
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import autocannon from "autocannon";
import { race, type Grid, type Job, type Sample, type SetUp } from "../samples.js";
import {
  examples,
  lazily,
  node,
  plugins,
  root,
  sourcesIn,
  tools,
  tsconfig,
  workspace,
} from "../workspace.js";

export interface Nest {
  readonly requests: Grid;
}

interface Request {
  readonly method: "GET" | "PUT" | "PATCH";
  readonly path: string;
  readonly body?: object;
}

/** A number of requests, or of seconds. */
type Limit = { amount: number } | { duration: number };

const headers = { "content-type": "application/json" };
const order = {
  email: "ada@example.com",
  placedAt: "2024-05-06T07:08:09.000Z",
  lines: [1, 2, 3, 4, 5].map((count) => ({ sku: `sku-${count}`, count })),
  cardToken: "token",
};
const put = (id: number, body: object): Request => ({ method: "PUT", path: `/orders/${id}`, body });

const timed: Record<string, Request> = {
  "take an order": put(0, order),
  "list 20 orders": { method: "GET", path: "/orders?limit=20" },
};

/** These fill the shop before it is timed, and show that both apps accept, hide and refuse alike. */
const opening: Request[] = [
  ...Array.from({ length: 20 }, (_, id) => put(id, order)),
  put(1, { ...order, unknown: 1, lines: [{ sku: "rope" }] }),
  put(2, { ...order, email: "ada" }),
  put(2, { ...order, lines: [{ sku: "rope", count: 0 }] }),
  { method: "PATCH", path: "/orders/3", body: { status: "paid" } },
  { method: "GET", path: "/orders?status=paid" },
  { method: "GET", path: "/orders?limit=500" },
];

const app = (name: string, tool: string, replaced?: string) =>
  lazily(() => {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true, types: ["node"] };
    const folder = workspace(`nest-${name}`, {
      ...sourcesIn(`${examples}/nest/src`),
      ...(replaced && sourcesIn(replaced)),
      "tsconfig.json": tsconfig({ ...options, plugins }),
    });
    node(folder, tool);
    return folder;
  });

const apps: Record<string, () => string> = {
  "class-validator": app("before", tools.tsc, `${root}/contenders/nest`),
  compiled: app("after", tools.tspc),
};

/** The status and, unless it is a refusal, whose words differ, the body with its keys sorted. */
async function answerTo(origin: string, { method, path, body }: Request): Promise<string> {
  const response = await fetch(origin + path, { method, headers, body: JSON.stringify(body) });
  const data: unknown = await response.json();
  const keys = JSON.stringify(data).match(/(?<=")\w+(?=":)/g) ?? [];
  return `${response.status} ${response.ok ? JSON.stringify(data, [...keys].sort()) : ""}`;
}

async function originIn(output: Readable): Promise<string> {
  for await (const chunk of output.iterator({ destroyOnReturn: false })) {
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk)) ?? [];
    if (origin) return origin;
  }
  throw new Error("The Nest app ended before it listened.");
}

async function rateOf(origin: string, { method, path, body }: Request, limit: Limit) {
  const options = { method, headers, body: JSON.stringify(body), connections: 10, ...limit };
  const result = await autocannon({ url: origin + path, ...options });
  const failed = result.errors + result.non2xx;
  if (failed > 0) throw new Error(`${failed} requests of ${method} ${path} failed under load.`);
  return result["2xx"] / result.duration;
}

async function measure(folder: string, request: Request): Promise<Sample> {
  const server = spawn(process.execPath, ["out/main.js", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  try {
    const origin = await originIn(server.stdout);
    const answers: string[] = [];
    for (const each of [...opening, request]) answers.push(await answerTo(origin, each));
    // The engine needs thousands of requests to optimise the app.
    await rateOf(origin, request, { amount: 5000 });
    return { answer: answers.join("\n"), value: await rateOf(origin, request, { duration: 2 }) };
  } finally {
    server.kill();
    await exited;
  }
}

export async function measureNest(setUp: SetUp): Promise<Nest> {
  const jobs = Object.entries(timed).map(([name, request]): Job => ({
    name,
    contenders: Object.keys(apps),
    measure: (contender) => measure(apps[contender]!(), request),
  }));
  return { requests: await race(jobs, setUp) };
}
