import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { keyOf, type MemberHead } from "../members/member.js";
import { designTypes } from "./decorator-support.js";
import { plainLayerAt, type Draft, type Notes } from "./plain-layer.js";

/** Where a decorator can stand. */
export type Place = "class" | "field" | "accessor" | "method" | "parameter";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a method may declare any `this`
type MethodContext = ClassMethodDecoratorContext<any>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a constructor may be private
export type ClassContext = ClassDecoratorContext<any>;

/** What a member's decorator is given after its target, in both styles. */
export type MemberContext = [
  context: ClassMemberDecoratorContext | MethodContext | string | symbol | undefined,
  descriptor?: unknown,
];

/** A member decorator in both styles, standard and experimental. */
export type MemberDecorator = (target: unknown, ...rest: MemberContext) => void;

type Context = ClassDecoratorContext | MemberContext[0] | number;

/** Makes a decorator that hands `note` the notes of whatever it is put on. */
export function decorator(
  label: string,
  places: readonly Place[] | undefined,
  note: (notes: Notes, parameter?: number) => void,
): MemberDecorator {
  return (target: unknown, context?: Context, descriptor?: unknown) => {
    refuseOldProposal(target);
    const parameter = typeof descriptor === "number" ? descriptor : undefined;
    const isStandard = typeof context === "object";
    const isClass = isStandard ? context.kind === "class" : context === undefined;
    const draft = isClass
      ? undefined
      : isStandard
        ? standardDraft(target, context as ClassMemberDecoratorContext)
        : experimentalDraft(target as object, context!, descriptor);
    const place = parameter === undefined ? (draft?.kind ?? "class") : "parameter";
    const isAllowed = places ? places.includes(place) : draft;
    if (!isAllowed && isClass && place === "parameter") {
      fail(
        Code.Unknowable,
        `@${label} needs the name of a constructor parameter. Declare a field, or build with the transformer.`,
      );
    }
    if (!isAllowed || (isClass && typeof target !== "function")) {
      const allowed = places?.join(" or ") ?? "class member";
      fail(Code.Misplaced, `Put @${label} on a ${allowed}; call it only if it takes arguments.`);
    }
    note(
      draft ?? plainLayerAt(isStandard ? keyIn(context) : (target as Class).prototype),
      parameter,
    );
  };
}

/** Some tools default to a proposal in which a decorator gets one descriptor, and nothing else. */
export function refuseOldProposal(target: unknown): void {
  if ((Object(target) as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== "Descriptor")
    return;
  fail(
    Code.Unknowable,
    "Your tool calls decorators as the 2018 proposal did. " +
      `Set "experimentalDecorators", or build with the transformer.`,
  );
}

function keyIn({ metadata }: DecoratorContext): object {
  return metadata ?? fail(Code.Unknowable, "Decorator metadata is missing. Use TypeScript 5.4+.");
}

function standardDraft(value: unknown, context: ClassMemberDecoratorContext): Draft {
  const { kind, name } = context;
  const draft = draftOf(keyIn(context), {
    name,
    kind: kind === "field" || kind === "method" ? kind : "accessor",
    isStatic: context.static,
    isHidden: context.private,
  });
  if (kind === "method") draft.method ??= value;
  if (draft.isHidden) draft.access = { ...draft.access, ...context.access };
  if (draft.isHidden && draft.isStatic) {
    context.addInitializer(function (this: unknown) {
      draft.owner = this as Class;
    });
  }
  return draft;
}

function experimentalDraft(target: object, name: PropertyKey, descriptor: unknown): Draft {
  const isStatic = typeof target === "function";
  const declared = Object.getOwnPropertyDescriptor(target, name);
  const isField = descriptor === undefined || !declared;
  const draft = draftOf(isStatic ? (target as Class).prototype : target, {
    name: typeof name === "number" ? String(name) : name,
    kind: isField ? "field" : "value" in declared ? "method" : "accessor",
    isStatic,
    isHidden: false,
  });
  if (draft.kind === "method") draft.method ??= declared?.value;
  draft.types ??= designTypes(target, name, draft.kind === "method");
  return draft;
}

function draftOf(key: object, head: MemberHead): Draft {
  const side = plainLayerAt(key).notes[head.isStatic ? 1 : 0];
  const draft = side.get(keyOf(head)) ?? { ...head, tags: [], parameterTags: [] };
  side.set(keyOf(head), draft);
  return draft;
}
