import type { Binding } from "../model/marker.js";
import type { MarkerUse, OriginClass, Tag } from "../model/origin-class.js";
import type { Target } from "../model/plan.js";
import type { Message } from "../model/problems.js";
import type { Span } from "../model/source.js";
import type { TypeQueries } from "../model/types.js";

/** One annotation on one member. */
export interface Use extends Target {
  readonly tag: Tag;
  /** The place of its class in the chain. */
  readonly depth: number;
  /** Its place among all uses of the annotation, as the runtime counts them too. */
  readonly index: number;
}

/** The class and marker that are being planned. */
export interface Scope {
  readonly types: TypeQueries;
  readonly origin: OriginClass;
  readonly use: MarkerUse;
  /** Inside an element, the member that it stands for. */
  readonly self?: Use | undefined;
  /** Inside an element, the annotation of its `listOf` or `mapOf`. */
  readonly listed?: string | undefined;
  usesOf(annotation: string | undefined): readonly Use[];
  /** Reports on a member, or on the class as a whole. */
  report(message: Message, target?: Target, span?: Span): void;
  /** Set when the plan is to be explained. */
  readonly note?: ((binding: Binding, text: string) => void) | undefined;
}

export function pathOf(binding: Binding): string {
  return binding.path.filter((name) => name !== "$call").join(".");
}

/** Names the wrapper member, the class and the member, to open a message. */
export function where({ origin }: Scope, binding: Binding, target?: Target): string {
  return `"${pathOf(binding)}" of ${origin.name}${target ? `.${target.member.name}` : ""}`;
}
