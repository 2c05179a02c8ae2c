/**
 * What the output of release 0.1 hands the runtime, from a static block, and what it gets back.
 * Published libraries hold such code, so this is frozen. Contract 2 reuses its records.
 */
import type { Convert } from "../converters/converters.js";
import type { Class, LazyToken, Token } from "../converters/token.js";
import type {
  Access,
  DeclaredType,
  Member,
  Notes,
  Parameter,
  Run,
  Tag,
} from "../members/member.js";

export interface CompiledClass {
  /** A digest of the class's annotations and of those of its bases. */
  readonly id: string;
  /** The `id` of the nearest base with members that the build could see. */
  readonly after?: string;
  /** In source order. The runtime sorts them, and numbers them after that. */
  readonly members?: readonly CompiledMember[];
  /** The `named` spellings that the build looked for. */
  readonly spellings?: readonly string[];
  /** `named` members of bases that do not list them, one group for each base. */
  readonly borrowed?: readonly (readonly CompiledMember[])[];
  readonly markers?: readonly CompiledMarker[];
}

export interface CompiledMember extends Access, Notes {
  /** A number is a place among the class's captured computed keys. */
  readonly name: string | number;
  readonly kind?: "accessor" | "method";
  readonly static?: true;
  readonly readonly?: true;
  readonly writeonly?: true;
  readonly tags: readonly CompiledTag[];
  readonly type: CompiledType;
  readonly parameters?: readonly CompiledParameter[];
  /** Contract 1 lacks these three. `call` is what the function in a field takes. */
  readonly hasDefault?: boolean | undefined;
  readonly inherited?: true;
  readonly call?: readonly CompiledParameter[];
}

/** The value of the user's own decorator expression, or a plain tag for a `named` decorator. */
export type CompiledTag =
  | Tag
  | { readonly "~tag": Tag }
  | { readonly "~parts": readonly CompiledTag[] }
  | { readonly "~types": readonly LazyToken[] };

/** Contract 1 lacks `accepts` and `unrelated`. */
export interface CompiledParameter extends Notes, Pick<Parameter, "accepts" | "unrelated"> {
  readonly name?: string;
  readonly type: CompiledType;
  readonly optional?: true;
  readonly rest?: true;
  readonly tags?: readonly CompiledTag[];
}

/** A primitive's name, or a description. A class comes lazily, as it may be defined later. */
export type CompiledType =
  | string
  | (Omit<DeclaredType, "token"> & {
      readonly token?: string | (() => Token);
      /** Contract 1 lacks this. */
      readonly shape?: unknown;
    });

export interface CompiledMarker {
  /** The marker or, where it is inherited, the name of its getter. */
  readonly marker: object | string;
  /** Postpones checks to first use. */
  readonly lazy?: true;
  /** Members that the adapter leaves out are added by the runtime. */
  readonly adapter?: (link: Linker) => AdapterClass;
  /** Makes a getter that keeps the wrapper in a `#private` field of the origin. */
  readonly getter?: (site: Site) => (this: object) => unknown;
}

export type AdapterClass = new (origin: object) => object;
/** One member of an element, for the origin's member at `index` among the annotation's uses. */
export type ElementRun = (origin: object, index: number, ...args: unknown[]) => unknown;

/** An element's generated members. A property has a `get` and a `set` in it. */
export interface ElementMethods {
  readonly [name: string]: ElementRun | ElementMethods | undefined;
}

/** A wrapper member's name, then the names that lead into its element or property. */
export type Path = readonly string[];

/** Gives an adapter the run-time values of its marker. Members are numbered along the chain. */
export interface Linker {
  /** The class that the adapter was generated for. */
  readonly owner: Class;
  /** The abstract class that the adapter extends. */
  readonly Base: unknown;
  readonly members: readonly Member[];
  result(path: Path, member: number, source?: string): Convert;
  /** The converter for a parameter: of the `args` rule at `rule`, else of the `value` option. */
  argument(path: Path, member: number, parameter: number, rule?: number, target?: string): Convert;
  fixed(path: Path, rule: number): unknown;
  keys(path: Path): readonly string[];
  /** Links a `listOf` or `mapOf` to its elements' generated members. */
  elements(path: Path, methods: ElementMethods): Run;
  /** Stands in for the adapter of a class whose build failed. */
  refuse(code: number, message: string): never;
  /** `Object.hasOwn`, which the user's scope may shadow or an old `lib` may lack. */
  readonly hasOwn: (record: object, key: string) => boolean;
}

/** What a generated getter makes wrappers with. */
export interface Site {
  /** Objects with this `constructor` may be wrapped by `new Adapter(origin)` alone. */
  owner: unknown;
  Adapter: AdapterClass | undefined;
  create(origin: object): unknown;
  /** For an object without the field: a proxy, say, or one that is still being constructed. */
  detached(origin: object): unknown;
}
