// Times one contender at one job on the model of 40 classes.
import { pathToFileURL } from "node:url";
import { names, sample, snake, type sizes, type Variant } from "../model-sources.js";
import { medianOf, parsed, report } from "./cell.js";

type Operation = (input: unknown, options?: object) => unknown;
type Call = [operation: Operation, input: unknown];
type Key = (name: string) => string;

/** Only Wrapsmith's module has `encode`, and only its decoders take options. */
interface Contender {
  readonly decoders: Operation[];
  readonly encode?: (made: unknown) => unknown;
}

const [name, size, variant] = process.argv.slice(2) as [string, (typeof sizes)[number], Variant];

/** The calls that are made in turn. `key` gives each member's key in the input. */
function callsOf({ decoders }: Contender, key?: Key): Call[] {
  const call = (type: string, length?: number): Call => [
    decoders[names.indexOf(type)]!,
    parsed(sample(type, key, length)),
  ];
  if (size === "a small object") return Array.from({ length: 40 }, () => call("Post"));
  return size === "1,000 items" ? [call("Post", 1000)] : names.map((type) => call(type));
}

function taskOf(contender: Contender): [calls: Call[], options?: object] {
  if (variant === ", snake case") return [callsOf(contender, snake), { keys: snake }];
  const calls = callsOf(contender);
  if (variant === ", no unknown keys") return [calls, { unknownKeys: "error" }];
  if (variant === "") return [calls];
  const { encode } = contender;
  const print: Operation = encode
    ? (made) => JSON.stringify(encode(made))
    : (data) => JSON.stringify(data);
  return [calls.map(([decode, data]) => [print, encode ? decode(data) : data])];
}

/** A server has seen bad input, which changes what the engine has learnt of the code. */
function showBadInput({ decoders }: Contender): void {
  for (const [at, type] of names.entries()) {
    const data = sample(type) as object;
    try {
      decoders[at]!({ ...data, [Object.keys(data)[0]!]: {} });
    } catch {
      continue;
    }
    throw new Error(`${name} took bad input for ${type}.`);
  }
}

async function main() {
  const url = pathToFileURL(`out/${name}.js`).href;
  const loaded = (await import(url)) as Contender & { default?: Contender };
  const contender = loaded.default ?? loaded;
  const [calls, options] = taskOf(contender);
  showBadInput(contender);

  const operations = calls.map(([operation]) => operation);
  const inputs = calls.map(([, input]) => input);
  // Results are kept, so that no work can be optimised away.
  const kept = new Array<unknown>(calls.length);
  function loop() {
    for (let at = 0; at < kept.length; at++) kept[at] = operations[at]!(inputs[at], options);
  }
  const value = (await medianOf(loop, { warmUp: 600, timed: 200 })) / calls.length;
  report({ answer: JSON.stringify(kept).slice(0, 4000), value });
}

void main();
