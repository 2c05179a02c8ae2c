/**
 * What generated code hands the runtime, and what it gets back. A class describes itself in a static
 * method, which runs when the class is first needed:
 *
 *     class Box {
 *       static $wrapsmith(layer) {
 *         layer.id("8f3a21bc");
 *         layer.field("name", "string", Label);
 *         layer.marker(Marker, (link) => class BoxAdapter extends link.Base { .. });
 *       }
 *     }
 *
 * Published libraries hold such code, so a change of meaning needs a new contract. Contract 3 only adds
 * to this one, so the same code reads both: `doc`, `default`, the facts about parameters, the patterns,
 * keys and names of shapes, and the functions in `json/generated.ts`.
 */
import type { Class } from "../converters/token.js";
import type { Access, Notes, Run } from "../members/member.js";
import type {
  AdapterClass,
  CompiledMember,
  CompiledParameter,
  CompiledTag,
  CompiledType,
  Linker,
  Path,
} from "./contract-1.js";

export interface DescribedClass extends Class {
  $wrapsmith(layer: LayerBuilder): void;
}

/** Members come in source order. Without a type, the call only gives a member's place in it. */
type AddMember = (
  name: string | symbol,
  type?: CompiledType,
  tags?: CompiledTag | readonly CompiledTag[],
  details?: MemberDetails,
) => void;

export interface MemberDetails
  extends
    Access,
    Notes,
    Pick<
      CompiledMember,
      "static" | "readonly" | "writeonly" | "parameters" | "call" | "hasDefault"
    > {
  /** The annotations that stay in the output as decorators, and so arrive when those run. */
  readonly kept?: readonly string[];
  /** A base declares it, and this class only fixes its types. */
  readonly inherited?: true;
  /** It is a base's `named` member, in the group of this number. */
  readonly borrowed?: number;
}

export interface LayerBuilder {
  /** The annotations and the computed keys that had to be evaluated as the class was defined. */
  readonly tags: readonly CompiledTag[];
  readonly keys: readonly (string | symbol)[];
  /** See {@link CompiledClass}. */
  id(id: string, after?: string, spellings?: readonly string[]): void;
  doc(text: string): void;
  annotations(...tags: CompiledTag[]): void;
  parameters(...parameters: CompiledParameter[]): void;
  /** A field with an initialiser. */
  readonly field: AddMember;
  /** A field without an initialiser. */
  readonly blank: AddMember;
  readonly accessor: AddMember;
  readonly method: AddMember;
  /** An inherited marker goes by the name of its getter. With `lazy`, no check comes early. */
  marker(marker: object | string, adapter?: MakeAdapter, lazy?: true): void;
}

/**
 * Besides its methods, the class may have a static `$name` with the elements' members of the
 * `listOf` or `mapOf` called `name`, and a static `create` for `fromValues`.
 */
export type MakeAdapter = (link: Link) => AdapterClass;

export interface Link extends Linker {
  /** Its constructor stores the origin, so that the user's class holds no second constructor. */
  readonly Base: AdapterClass;
  /** What a binding carries for generated code, which assumes that it selects these members. */
  values(path: Path, members?: readonly number[]): unknown;
}

/** What `valuesOf`, `assignAll` and `fromValues` give through {@link Link.values}. */
export interface KeyedValues {
  readonly keys: readonly string[];
  /** One function for each member; undefined for a member that `prepare` leaves out. */
  readonly prepared: readonly (Run | undefined)[];
  readonly skip: symbol;
  /** `Object.prototype`, which the user's scope may shadow. */
  readonly root: object;
  /** Returns `values` if `in` finds only its own keys there, and else a copy of those. */
  own?(values: unknown, constructor: unknown, isShadowed: boolean): object;
  /** Throws unless `values` is an object. */
  check?(values: unknown): void;
  /** Reads a key that `Object.prototype` has too. */
  read?(values: object, key: string): unknown;
}

/** The static `create` of an adapter. It serves only the members and parameters that it names. */
export interface GeneratedCreator {
  readonly members: readonly number[];
  readonly parameters: readonly string[];
  /** Gives a function of the record and of one further argument. */
  make(Owner: Class, values: KeyedValues): Run;
}

/** A shape as it is generated. A function stands for a type that may be shared or recursive. */
export type CompiledShape =
  | string
  | (() => CompiledShape)
  | { readonly literal: string | number | boolean }
  | { readonly bigint: string }
  | { readonly pattern: string }
  | {
      readonly class: Class | undefined;
      readonly of?: readonly CompiledShape[];
      readonly also?: CompiledShape;
    }
  | { readonly array: CompiledShape }
  | {
      readonly tuple: readonly CompiledShape[];
      readonly required: number;
      readonly rest?: CompiledShape;
    }
  | {
      readonly object: readonly (readonly [
        name: string,
        CompiledShape,
        optional?: boolean,
        doc?: string,
      ])[];
      readonly rest?: CompiledShape;
      readonly keys?: CompiledShape;
      readonly name?: string;
    }
  | { readonly union: readonly CompiledShape[]; readonly name?: string }
  | { readonly opaque: string; readonly parameter?: number };
