/** What the `convert` option can do for a class that is not `@Json`, or for `Date`. */
import type { Class } from "../../converters/token.js";
import type { WrapsmithError } from "../../errors.js";
import type { JsonOptions } from "../options.js";

type Registry = NonNullable<JsonOptions["convert"]>;
type Convert = (value: unknown) => unknown;

/** Remembers an answer for each registry and class. A registry never changes. */
function remembered<Answer>(ask: (registry: Registry, key: object) => Answer) {
  const known = new WeakMap<Registry, WeakMap<object, Answer>>();
  return (registry: Registry, key: object): Answer => {
    const answers = known.get(registry) ?? known.set(registry, new WeakMap()).get(registry)!;
    if (!answers.has(key)) answers.set(key, ask(registry, key));
    return answers.get(key)!;
  };
}

export interface Reader {
  readonly type: "string" | "number";
  readonly convert: Convert;
}

const readers = remembered((registry, token) =>
  [String, Number].flatMap((source): Reader[] => {
    const from = registry.from(source);
    if (!from["~reaches"](token as Class)) return [];
    const type = source === String ? "string" : "number";
    return [{ type, convert: from["~argument"]("", token as Class) }];
  }),
);

/** The converters that make a class from a JSON string or number. */
export function readersOf({ convert }: JsonOptions, token: Class): readonly Reader[] {
  return convert ? readers(convert, token) : [];
}

/** The converters that may yet serve the objects of one prototype. A registry tells only by trying. */
const writers = remembered((registry) =>
  [String, Number].map((target) => registry.to(target)["~result"]("")),
);

/** Turns an instance into a string or a number. Undefined if the `convert` option cannot. */
export function converted({ convert }: JsonOptions, value: object): unknown {
  const left = convert ? writers(convert, Object.getPrototypeOf(value) as object) : [];
  for (; left.length > 0; left.shift()) {
    try {
      return left[0]!(value);
    } catch (error) {
      if ((error as Partial<WrapsmithError>).code !== "WS87006") throw error;
    }
  }
  return undefined;
}
