// Routes from decorators. Arguments are bound by name, and parsed by their declared types.
import { createServer, type Server } from "node:http";
import { annotation, introspect, type ParameterInfo, type Shape } from "@wrapsmith/runtime";

export const Controller = annotation("Controller").taking<[path: string]>().on("class");
export const Get = annotation("Get").taking<[path: string]>().on("method").withTypes();

class BadRequest extends Error {}

/** Undefined where the texts do not spell a value of the type. */
function parse(shape: Shape, texts: readonly string[]): unknown {
  const [text] = texts;
  switch (shape.kind) {
    case "string":
      return text;
    case "number":
      return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined;
    case "boolean":
      return text === "true" || text === "false" ? text === "true" : undefined;
    case "literal":
      return String(shape.value) === text ? shape.value : undefined;
    case "union":
      return shape.alternatives
        .map((each) => parse(each, texts))
        .find((value) => value !== undefined);
    case "array": {
      const items = texts.map((each) => parse(shape.item, [each]));
      return items.includes(undefined) ? undefined : items;
    }
    default:
      return undefined;
  }
}

function argumentFor({ name, type, optional }: ParameterInfo, given: URLSearchParams): unknown {
  if (optional && !given.has(name)) return undefined;
  const value = parse(type.shape, given.getAll(name));
  if (value === undefined) throw new BadRequest(`${name} must be ${type.text}`);
  return value;
}

function routesOf(controller: object) {
  const info = introspect(controller.constructor);
  const [prefix = ""] = info.argsOf(Controller).at(-1) ?? [];
  return info.membersWith(Get).map(({ args: [path], parameters, get }) => ({
    pattern: new RegExp(
      `^${(prefix + path).replace(/\/$/, "").replace(/:(\w+)/g, "(?<$1>[^/]+)")}/?$`,
    ),
    call: (given: URLSearchParams) =>
      get(controller, ...parameters.map((each) => argumentFor(each, given))),
  }));
}

export function serve(...controllers: object[]): Server {
  const routes = controllers.flatMap(routesOf);

  async function answer(target: string): Promise<[status: number, body: unknown]> {
    const { pathname, searchParams } = new URL(target, "http://localhost");
    const route = routes.find(({ pattern }) => pattern.test(pathname));
    for (const [name, text] of Object.entries(route?.pattern.exec(pathname)?.groups ?? {})) {
      searchParams.set(name, decodeURIComponent(text));
    }
    const body = await route?.call(searchParams);
    return body === undefined ? [404, { error: "not found" }] : [200, body];
  }

  return createServer(async ({ method, url = "/" }, response) => {
    const isBad = (error: unknown) => error instanceof BadRequest || error instanceof URIError;
    const [status, body] =
      method === "GET"
        ? await answer(url).catch(
            (error: Error) => [isBad(error) ? 400 : 500, { error: error.message }] as const,
          )
        : [405, { error: "only GET" }];
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
}
