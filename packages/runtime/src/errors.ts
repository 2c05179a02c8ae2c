/** The codes that the runtime throws. The transformer reports the same numbers as `TS87xxx`. */
export const enum Code {
  NoMember = 87001,
  TwoMembers = 87002,
  Misfit = 87003,
  KeyTwice = 87004,
  NoConverter = 87006,
  UnboundParameter = 87007,
  NotWritable = 87008,
  GetterTaken = 87011,
  NotReadable = 87012,
  Misplaced = 87013,
  Unknowable = 87014,
  RuntimeTooOld = 87015,
  NotCompiled = 87016,
  BadArgument = 87017,
  TooDeep = 87018,
  Unreachable = 87022,
  UnknownImplementation = 87030,
  NoRoute = 87031,
  ImplementationTwice = 87032,
  NotEquivalent = 87033,
  NotJson = 87040,
  Asynchronous = 87041,
  NotJsonValue = 87042,
}

/** What the runtime throws. Match on `code`, such as `"WS87001"`: messages may be reworded. */
export class WrapsmithError extends Error {
  override readonly name = "WrapsmithError";

  constructor(
    readonly code: `WS${number}`,
    message: string,
  ) {
    super(`${code}: ${message}`);
  }
}

export function fail(code: Code, message: string): never {
  throw new WrapsmithError(`WS${code}`, message);
}

export function unknowable(
  place: string,
  what: string,
  mend = "Add @Types(..) to the member, or build",
): never {
  return fail(
    Code.Unknowable,
    `${place} needs ${what}, which plain mode cannot know. ${mend} with the transformer.`,
  );
}

export function requireFunction(caller: string, value: unknown): void {
  if (typeof value !== "function") fail(Code.BadArgument, `Give ${caller}() a function.`);
}
