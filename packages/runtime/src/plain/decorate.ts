import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { designTypes } from "./decorator-support.js";
import { plainLayerAt, type Draft } from "./plain-layer.js";

/** A member decorator in both styles, standard and experimental. */
export type MemberDecorator = (
  target: unknown,
  context: ClassMemberDecoratorContext | string | symbol | undefined,
  descriptor?: unknown,
) => void;

type Note = (draft: Draft, parameter: number | undefined) => void;

/** Makes a decorator that hands `note` the draft of whichever member it is put on. */
export function memberDecorator(label: string, note: Note): MemberDecorator {
  return (target, context, descriptor) => {
    if (typeof context === "object" && (context.kind as string) !== "class") {
      note(standardDraft(target, context), undefined);
    } else if (typeof context === "string" || /symbol|number/.test(typeof context)) {
      const parameter = typeof descriptor === "number" ? descriptor : undefined;
      note(experimentalDraft(target as object, context as PropertyKey, descriptor), parameter);
    } else if (typeof descriptor === "number") {
      fail(
        Code.Unknowable,
        `@${label} is on a constructor parameter of ${(target as Class).name}, whose name ` +
          `plain mode cannot know. Declare a field, or build with the transformer.`,
      );
    } else {
      fail(Code.Misplaced, `Put @${label} on a class member; call it only if it takes arguments.`);
    }
  };
}

function standardDraft(value: unknown, context: ClassMemberDecoratorContext): Draft {
  const { kind, name, metadata } = context;
  const draft = draftOf(
    metadata ?? fail(Code.Unknowable, "Decorator metadata is missing. Use TypeScript 5.4+."),
    {
      name,
      kind: kind === "field" || kind === "method" ? kind : "accessor",
      isStatic: context.static,
      isHidden: context.private,
    },
  );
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

function draftOf(key: object, head: Pick<Draft, "name" | "kind" | "isStatic" | "isHidden">): Draft {
  const layer = plainLayerAt(key);
  const drafts = layer.drafts[head.isStatic ? 1 : 0];
  // The prefix keeps `#x` apart from a public member named "#x".
  const id = typeof head.name === "string" ? `${+head.isHidden}${head.name}` : head.name;
  const draft = drafts.get(id) ?? { ...head, tags: [], parameterAnnotations: [] };
  drafts.set(id, draft);
  layer.revision++;
  return draft;
}
