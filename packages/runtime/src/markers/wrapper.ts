import type { Binding } from "../bindings/binding.js";
import { createMarker } from "./create-marker.js";
import type { AsBound, Bindings, Fit } from "./fit.js";
import type { Marker, MarkerOptions } from "./marker.js";

/** Options, with the names of those that were given inferred as `Given`. */
type Options<Wrapper, Getter extends string, Given extends PropertyKey> = MarkerOptions<
  Wrapper,
  Getter
> & { readonly [Name in Given]?: unknown };

type OptionName = keyof MarkerOptions<unknown>;

/** A wrapper type that awaits its bindings. */
export interface WrapperBuilder<Wrapper, Kind extends "interface" | "class"> {
  /** Says what each member of the wrapper does, and returns the marker. */
  bind<
    Given extends (Kind extends "class" ? Partial<Bindings<Wrapper>> : Bindings<Wrapper>),
    const Getter extends string = "getWrapper",
    Set extends OptionName = never,
    Create = unknown,
  >(
    bindings: Given & NoInfer<Fit<Wrapper, Given>>,
    options?: Options<Wrapper, Getter, Set> & { readonly create?: Create },
  ): Marker<
    AsBound<Wrapper, Given>,
    NoInfer<Getter>,
    "create" extends Set
      ? { kind: Kind; bindings: Given; options: Set; create: Create }
      : { kind: Kind; bindings: Given; options: Set }
  >;
}

/** The type of {@link wrapper}. */
interface StartMarker {
  /**
   * Starts a marker for an interface.
   *
   * @example
   * ```ts
   * const Marker = wrapper<{ getName(): string }>().bind({ getName: member(Label) });
   * ```
   */
  <Wrapper extends object>(): WrapperBuilder<Wrapper, "interface">;
  /** Starts a marker whose adapters extend a class, which may hold state and concrete methods. */
  <Wrapper extends object>(Base: abstract new () => Wrapper): WrapperBuilder<Wrapper, "class">;
  /**
   * Makes a marker for a hand-written wrapper.
   *
   * @example
   * ```ts
   * const Cached = wrapper.from((origin) => new Cache(Marker.wrap(origin)), { getter: "getCache" });
   * ```
   */
  from: <
    Wrapper extends object,
    const Getter extends string = "getWrapper",
    Set extends OptionName = never,
    Origin extends object = object,
  >(
    make: (origin: Origin) => Wrapper,
    options?: Options<NoInfer<Wrapper>, Getter, Set>,
  ) => Marker<Wrapper, NoInfer<Getter>, { kind: "function"; options: Set }>;
}

function start(Base?: abstract new () => object) {
  return {
    bind: (bindings: Binding["parts"], options?: MarkerOptions<unknown>) =>
      createMarker({ ...options, bindings, Base }),
  };
}

function from(make: (origin: object) => object, options?: MarkerOptions<unknown>) {
  return createMarker({ ...options, bindings: {}, make: (origin) => make(origin) });
}

/** Starts a marker: the class decorator that gives each object of a class its wrapper. */
export const wrapper = /* @__PURE__ */ Object.assign(start, { from }) as StartMarker;
