/**
 * Spells the decoder and the encoder of a `@Json` class. They test for the scalars that a member
 * declares, and hand every other value to the runtime, whose `json/generated.ts` has an example.
 */
import type { Codec, CodecMember } from "../model/plan.js";
import { json } from "../model/rules.js";
import type { Shape } from "../model/shape.js";
import { hint, type Code } from "../model/source.js";
import { access, block, camel, key, literal, scalar } from "./text.js";

/** Deeper values go to the runtime, which counts their depth exactly and looks for cycles. */
const [deepestDecoded, deepestEncoded] = [99, 24];

/** Past this many literals, the runtime's table is as quick as testing for each. */
const mostLiterals = 8;

export function emitCodec({ decoded, parameters, encoded }: Codec): Code[] {
  const decoding = "Plain, root, isFinite, failed, parts, keysFor, whole, rest";
  return [
    ...(decoded
      ? [
          method(
            "$decoder",
            decoding,
            json.signatureOf(decoded, parameters),
            decoder(decoded, parameters),
          ),
        ]
      : []),
    method("$encoder", "isFinite, parts, whole", json.signatureOf(encoded), encoder(encoded)),
  ];
}

function method(name: string, given: string, signature: string, closed: string): Code {
  const head = `static ${name}(signature, Owner, ${given}) {\n`;
  return [hint, `${head}  if (signature === ${literal(signature)}) return `, { closed }, ";\n}"];
}

function decoder(members: readonly CodecMember[], parameters: readonly string[]): string {
  const names = localsFor(members);
  const steps = stepsOf(
    members,
    (each, at) => `keys ? data[keys[${at}]] : data${access(each.key)}`,
    decodeTests,
    "data",
    (call, at) =>
      `if (${[...call.unless, `(${call.value} = parts[${at}].decode(${call.value}, run, depth + 1)) === failed`].join(" && ")}) return rest(${at}, data, run, depth);`,
  );
  const inherent = members.map((each) => `${literal(each.key)} in root || `).join("");
  const indexOf = (parameter: string) => members.findIndex(({ name }) => name === parameter);
  const args = parameters.map((each) => names[indexOf(each)] ?? "undefined");
  const writes = members.flatMap((each, at) =>
    parameters.some((parameter) => indexOf(parameter) === at)
      ? []
      : ifPresent(each, names[at]!, `made${accessTo(each)}`),
  );
  return `(data, run, depth) => ${block([
    "let keys;",
    `if (data?.constructor !== Plain || depth > ${deepestDecoded} || ${inherent}(run.isSpecial && !(keys = keysFor(data, run)))) return whole(data, run, depth);`,
    ...steps,
    `const made = new Owner(${args.join(", ")});`,
    ...writes,
    "return made;",
  ])}`;
}

function encoder(members: readonly CodecMember[]): string {
  const names = localsFor(members);
  const steps = stepsOf(
    members,
    (each) => `origin${accessTo(each)}`,
    encodeTests,
    "origin",
    ({ value, unless }, at) =>
      `${unless.length > 0 ? `if (${unless.join(" && ")}) ` : ""}${value} = parts[${at}].encode(${value}, run, depth + 1);`,
  );
  // The keys up to the first that may be absent are made in one step.
  const absent = members.findIndex(({ isOptional, isCustom }) => isOptional || isCustom);
  const count = absent < 0 ? members.length : absent;
  const first = `{ ${members
    .slice(0, count)
    .map((each, at) => `${key(each.key)}: ${names[at]}`)
    .join(", ")} }`;
  const later = members
    .map((each, at) => ifPresent(each, names[at]!, `data${access(each.key)}`))
    .slice(count);
  return `(origin, run, depth) => ${block([
    `if (origin?.constructor !== Owner || depth > ${deepestEncoded} || run.isSpecial) return whole(origin, run, depth);`,
    ...steps,
    ...(later.length > 0
      ? [`const data = ${first};`, ...later, "return data;"]
      : [`return ${first};`]),
  ])}`;
}

/**
 * Reads every member, leaves the whole object to the runtime if a scalar is not as it is declared, and
 * then has the runtime's function for each other member take its value, `unless` a test has.
 */
function stepsOf(
  members: readonly CodecMember[],
  read: (member: CodecMember, at: number) => string,
  testsFor: (shape: Shape | undefined, value: string) => string[],
  subject: string,
  handOver: (call: { value: string; unless: readonly string[] }, at: number) => string,
): string[] {
  const names = localsFor(members);
  const [misfits, calls] = [[] as string[], [] as string[]];
  members.forEach(({ member, isOptional, isCustom }, at) => {
    const [value, { shape }] = [names[at]!, member.declared];
    const absent = isOptional ? [`${value} !== undefined`] : [];
    const unless = isCustom ? [] : [...testsFor(shape, value), ...absent];
    if (isCustom || !isTested(shape)) calls.push(handOver({ value, unless }, at));
    else misfits.push(unless.length > 1 ? `(${unless.join(" && ")})` : (unless[0] ?? "true"));
  });
  return [
    ...members.map((each, at) => `let ${names[at]} = ${read(each, at)};`),
    ...(misfits.length > 0
      ? [`if (${misfits.join(" || ")}) return whole(${subject}, run, depth);`]
      : []),
    ...calls,
  ];
}

const accessTo = ({ member }: CodecMember) =>
  member.isHidden ? `.${member.name}` : access(member.name);

function ifPresent({ isOptional, isCustom }: CodecMember, value: string, target: string): string {
  return `${isOptional || isCustom ? `if (${value} !== undefined) ` : ""}${target} = ${value};`;
}

/** The ending keeps a member's name from being a keyword, or one of the parameters. */
function localsFor(members: readonly CodecMember[]): string[] {
  const wishes = members.map(({ name }) => camel(name, "value").replace(/^value$/, "_value"));
  return wishes.map((wish, at) => (wishes.indexOf(wish) === at ? wish : `${wish}$${at}`));
}

const alternativesOf = (shape: Shape | undefined) =>
  shape?.kind === "union" ? shape.alternatives : shape ? [shape] : [];

/** Whether the tests take every value of the type. */
function isTested(shape: Shape | undefined): boolean {
  const all = alternativesOf(shape);
  const isScalar = (each: Shape) =>
    /^(string|number|boolean|literal|null|undefined)$/.test(each.kind) &&
    !("pattern" in each && each.pattern);
  return all.every(isScalar) && all.filter(({ kind }) => kind === "literal").length <= mostLiterals;
}

function typeTest(type: string, value: string): string[] {
  if (type === "number") return [`!isFinite(${value})`];
  if (type === "null") return [`${value} !== null`];
  return type === "string" || type === "boolean" ? [`typeof ${value} !== "${type}"`] : [];
}

/** Each is true where the value is not of one alternative. */
function decodeTests(shape: Shape | undefined, value: string): string[] {
  const all = alternativesOf(shape);
  const literals = all.filter((each) => each.kind === "literal");
  // A bigint is a string in JSON, so it may be what a literal's text stands for.
  const isEach =
    literals.length <= mostLiterals && !all.some(({ kind }) => kind === "bigint literal");
  return [
    ...all.flatMap((each) => ("pattern" in each && each.pattern ? [] : typeTest(each.kind, value))),
    ...(isEach ? literals : []).map((each) => `${value} !== ${scalar(each.value)}`),
  ];
}

function encodeTests(shape: Shape | undefined, value: string): string[] {
  const types = alternativesOf(shape).map((each) =>
    each.kind === "literal" ? typeof each.value : each.kind,
  );
  return [...new Set(types)].flatMap((type) => typeTest(type, value));
}
