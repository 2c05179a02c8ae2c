import type { Binding } from "./marker.js";
import type { MarkerUse, Member, Parameter } from "./origin-class.js";
import type { Problem } from "./problems.js";
import type { Accepted } from "./rules.js";
import type { json } from "./rules.js";
import type { Primitive } from "./types.js";

/** A member, and its index among all annotated members of the class, bases' first. */
export interface Target {
  readonly member: Member;
  readonly number: number;
  readonly isOwn: boolean;
}

/** Converts a value for a parameter, or for a field or setter as parameter 0. */
export interface Conversion {
  /** The parameter's type, where a subclass has fixed a base's type parameter to a primitive. */
  readonly fixedType: Primitive | undefined;
}

export type Argument =
  | { readonly kind: "none" }
  /** It is checked and explained, and the runtime makes the call. */
  | { readonly kind: "computed" }
  | { readonly kind: "fixed"; readonly rule: number }
  | {
      readonly kind: "param";
      readonly rule: number;
      readonly index: number;
      readonly conversion: Conversion | undefined;
    };

export interface Read {
  readonly target: Target;
  readonly args: "positional" | readonly Argument[];
  /** `source` is set where the declared type settles the converter. */
  readonly result: { readonly source: Primitive | undefined } | undefined;
}

export interface Write {
  readonly target: Target;
  readonly conversion: Conversion | undefined;
}

/** `key` is undefined where only the runtime can work it out. */
export interface Keyed<Access> {
  readonly key: string | undefined;
  readonly access: Access;
}

/**
 * What generated code does for one binding. A binding without a step is left to the runtime. Under
 * `prepare`, an entry without access is one that the framework has to leave out.
 */
export type Step =
  | { readonly kind: "member"; readonly read: Read }
  | { readonly kind: "setter"; readonly write: Write }
  | { readonly kind: "origin" }
  | { readonly kind: "valuesOf" | "eachOf"; readonly entries: readonly Keyed<Read>[] }
  | { readonly kind: "assignAll"; readonly entries: readonly Keyed<Write>[] }
  | { readonly kind: "prepared valuesOf"; readonly entries: readonly Keyed<Read | undefined>[] }
  | { readonly kind: "prepared assignAll"; readonly entries: readonly Keyed<Write | undefined>[] }
  | { readonly kind: "callAll"; readonly reads: readonly Read[] }
  | { readonly kind: "elements"; readonly methods: readonly Method[] };

/** A method or accessor of an adapter or element class. */
export interface Method {
  readonly form: "method" | "get" | "set";
  readonly name: string;
  readonly binding: Binding;
  /** In an element, one for each member, by its index; in an adapter, just one. */
  readonly cases: readonly { readonly index: number; readonly step: Step }[];
}

/** What `fromValues` does. */
export interface Creation {
  readonly binding: Binding;
  /** Without a target, a member is left out. */
  readonly entries: readonly Keyed<Target | undefined>[];
  /** The constructor's, each with the entry that feeds it, or -1. */
  readonly parameters: readonly { readonly name: string; readonly entry: number }[];
}

/** What a class's description says of its parameters, beyond their declared types. */
export interface ParameterFacts {
  /** For a method's parameter. */
  accepts(parameter: Parameter): readonly Accepted[] | undefined;
  /** For a constructor's parameter. */
  isUnrelated(parameter: Parameter): boolean;
}

/** One member of a `@Json` class, in one direction. */
export interface CodecMember extends json.Assumed {
  readonly member: Member;
}

/** What a `@Json` class's generated decoder and encoder do. */
export interface Codec {
  /** Undefined where the constructor needs what no member gives, so that the class is only encoded. */
  readonly decoded: readonly CodecMember[] | undefined;
  /** The member that feeds each parameter of the constructor, or "". */
  readonly parameters: readonly string[];
  readonly encoded: readonly CodecMember[];
}

export interface AdapterPlan {
  readonly use: MarkerUse;
  readonly methods: readonly Method[];
  readonly creation: Creation | undefined;
  readonly codec: Codec | undefined;
  readonly problems: readonly Problem[];
  /** What serves each binding, in words. Filled only on request. */
  readonly notes: readonly string[];
}
