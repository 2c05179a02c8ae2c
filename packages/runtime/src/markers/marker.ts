import type { Binding } from "../bindings/binding.js";
import type { Class } from "../converters/token.js";
import type { ClassContext } from "../plain/decorate.js";

/** The interface that marked classes implement. */
export type Origin<Wrapper, Getter extends string = "getWrapper"> = {
  [Name in Getter]: () => Wrapper;
};

/** The {@link Origin} of a marker: `type Origin = OriginOf<typeof Marker>`. */
export type OriginOf<M extends { "~wrapper": unknown; "~getter": string }> = Origin<
  M["~wrapper"],
  M["~getter"]
>;

/** The options of a marker. */
export interface MarkerOptions<Wrapper, Getter extends string = string> {
  /** The name of the injected method. The default is `getWrapper`. */
  readonly getter?: Getter;
  /** Runs once for each origin. A marked class then makes its wrapper before `new` returns. */
  onCreate?(wrapper: Wrapper, origin: object): void;
  /** Refuses classes that the transformer did not compile, so that plain mode cannot hide a fault. */
  readonly requireCompiled?: boolean;
  /** How {@link Marker.creator} makes instances: `fromValues(Column)`. */
  readonly create?: Binding<"fromValues">;
}

/**
 * A wrapper's definition: a class decorator, and a factory of wrappers. Let its type be inferred,
 * since the transformer reads the bindings from it.
 */
export interface Marker<Wrapper, Getter extends string = "getWrapper", Definition = unknown> {
  (target: Class, context?: ClassContext): void;
  /**
   * The object's one wrapper, whether or not its class is marked. To check a class ahead of use, or
   * for wrappers that are not kept, use `forClass`.
   */
  readonly wrap: (origin: object) => Wrapper;
  /** Whether the value's class carries or inherits this marker. */
  readonly is: (value: unknown) => value is Origin<Wrapper, Getter>;
  /**
   * Checks a class now, and returns a function that makes a fresh wrapper on each call, without
   * `onCreate`. For the wrapper that an object keeps, with its state, use `wrap`.
   */
  readonly forClass: <Instance extends object>(
    owner: Class<Instance>,
  ) => (origin: Instance) => Wrapper;
  /** Returns the function that makes a class's instances, by the marker's `create` option. */
  readonly creator: <Owner extends Class>(
    owner: Owner,
  ) => (values: object, ...extra: unknown[]) => Owner["prototype"];
  /** `~wrapper`, `~getter` and `~definition` exist in types only, for the transformer. */
  readonly "~wrapper": Wrapper;
  readonly "~getter": Getter;
  readonly "~definition": Definition;
}
