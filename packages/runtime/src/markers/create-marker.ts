/**
 * Makes a marker. It installs the getter, and keeps each origin's one wrapper: in the origin's own
 * field where the class is compiled, and else in a field that it adds.
 *
 *     getWrapper() {
 *       return #wrapper in this ? this.#wrapper ??= new (Marker.$adapter(this))(this) : Marker.$detached(this);
 *     }
 */
import { chainOf } from "../compiled/chain.js";
import type { AdapterClass, CompiledMarker, Site } from "../compiled/contract-1.js";
import { afterDecorators, compiled } from "../compiled/entry.js";
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import {
  addLayer,
  clock,
  kindOf,
  LayerKind,
  type Layer,
  type Mark,
  type Placed,
} from "../members/layers.js";
import { refuseOldProposal } from "../plain/decorate.js";
import { carryMetadata } from "../plain/decorator-support.js";
import { plainLayerAt } from "../plain/plain-layer.js";
import { constructible, type Definition } from "./adapter-class.js";
import { classCache, isCurrent, Shortcuts, type Entry } from "./class-cache.js";
import { hiddenField } from "./hidden-field.js";

const prototypeOf = (origin: object) =>
  (Object.getPrototypeOf(origin) ?? Object.prototype) as object;

export function createMarker(definition: Definition): unknown {
  const { getter: getterName = "getWrapper" } = definition;
  const onCreate = definition.onCreate?.bind(definition);
  const { entryOf, linkedOf, check } = classCache(definition, marker);
  const wrappers = hiddenField<object>();
  const endings = new WeakMap<object, number>();
  const create = (entry: Entry, origin: object) => new (linkedOf(entry).Adapter)(origin);

  /** For an object without the generated field: a proxy, say, or one that is being constructed. */
  function detached(origin: object): object {
    let wrapper = wrappers.get(origin);
    if (!wrapper) {
      const entry = entryOf(prototypeOf(origin));
      wrappers.set(origin, (wrapper = create(entry, origin)));
      if (!entry.history.hasDetached) Shortcuts.set(entry);
      entry.history.hasDetached = true;
      onCreate?.(wrapper, origin);
    }
    return wrapper;
  }

  /** Generated getters call this for each new object, so it is kept small enough to be inlined. */
  function adapterOf(origin: object): AdapterClass {
    const prototype = Object.getPrototypeOf(origin) as object;
    return Shortcuts.adapterAt(prototype, marker) ?? findAdapter(prototype);
  }

  function findAdapter(prototype: object): AdapterClass {
    const entry = entryOf(prototype);
    const linked = linkedOf(entry).Adapter;
    const Adapter = onCreate ? Detached : entry.history.hasDetached ? Reusing : linked;
    Shortcuts.set(entry, Adapter);
    return Adapter;
  }

  const Detached = constructible(detached);
  const Reusing = constructible(
    (origin) => wrappers.get(origin) ?? create(entryOf(prototypeOf(origin)), origin),
  );

  function wrap(origin: object): unknown {
    if (Object(origin) !== origin) {
      fail(Code.BadArgument, `wrap() got ${String(origin as unknown)}. Pass an object.`);
    }
    const entry = entryOf(prototypeOf(origin));
    // A wrapper that was made while its class was being defined gets the final members.
    if (entry.history.firstPrototype) linkedOf(entry);
    return entry.marked ? entry.marked.getter.call(origin) : detached(origin);
  }

  /** For contract 1's getters. `site.owner` matches no class, so they always call `site.create`. */
  const site: Site = {
    owner: marker,
    Adapter: undefined,
    create: (origin) => new (adapterOf(origin))(origin),
    detached,
  };

  /** Records the marker in a class's layer, and installs the getter unless the class has its `own`. */
  function join(
    owner: Class,
    layer: Layer,
    generated: Partial<CompiledMarker> = {},
    own?: Mark["getter"],
  ) {
    const { prototype } = owner;
    if (layer.marks.some((each) => each.marker === marker)) return;
    const inherited = typeof generated.marker === "string";
    const bases = chainOf(Object.getPrototypeOf(prototype) as object);
    if (!inherited) requireFreeName(owner, getterName, own, bases);

    // The whole chain uses the first marked class's getter, and so its one place for the wrapper.
    const getter =
      bases.flatMap((base) => base.layer.marks).find((each) => each.marker === marker)?.getter ??
      own ??
      generated.getter?.(site) ??
      function (this: object) {
        return detached(this);
      };
    const { adapter, lazy } = generated;
    layer.marks.push({ marker, getterName, getter, inherited, adapter, lazy });
    if (inherited || getter === own || Reflect.get(prototype, getterName) === getter) return;
    Object.defineProperty(prototype, getterName, {
      value: getter,
      writable: true,
      configurable: true,
    });
  }

  function mark(owner: Class, layer: Layer, generated?: CompiledMarker): void {
    const isMarked = ({ layer: each, prototype }: Placed) =>
      prototype === owner.prototype && each.marks.some((it) => it.marker === marker);
    if (chainOf(owner.prototype).some(isMarked)) return;
    join(owner, layer, generated);
    clock.now++;
    if (!generated?.lazy) check(owner.prototype);
  }

  /**
   * Runs as a marked class's constructor ends, and makes the wrapper if that class is the most derived
   * one with the marker. `by` is the class's layer or, from generated code, its id.
   */
  function constructed(origin: object, by: Layer | string): void {
    const { marked, chain } = entryOf(prototypeOf(origin));
    const isCaller = (layer: Layer) =>
      layer.compiled?.id === by && kindOf(layer) !== LayerKind.Plain;
    if (!onCreate || !marked || (marked.layer !== by && !isCaller(marked.layer))) return;
    // A mixin that is applied twice has one id for both classes, so the calls are counted.
    const times = chain.filter(({ layer }) => isCaller(layer)).length;
    if (times > 1) endings.set(origin, (endings.get(origin) ?? 0) + 1);
    if (times <= 1 || endings.get(origin) === times) wrap(origin);
  }

  function marker(owner: Class, context?: ClassDecoratorContext): Class | undefined {
    refuseOldProposal(owner);
    const isClass = typeof (owner as unknown) === "function";
    if (!isClass || (context && (context.kind as string) !== "class")) {
      fail(Code.Misplaced, "Put a marker on a class, without parentheses.");
    }
    // The compiler attaches the metadata to the class only after its decorators have run.
    const layer = addLayer(owner.prototype, plainLayerAt(context?.metadata ?? owner.prototype));
    mark(owner, layer);
    return onCreate && observeNew(owner, (origin) => constructed(origin, layer));
  }

  /**
   * Compiled code puts this in the marker's place where the class keeps other decorators, which may add
   * annotations or replace the class. It checks the class once those have run.
   */
  function decorated(owner: Class, context?: ClassDecoratorContext): Class | undefined {
    const { compiled: facts } = afterDecorators(owner, context);
    if (!onCreate || facts!.owner === owner) return undefined;
    // A decorator has replaced the class, whose constructor now ends later than the compiled one.
    Object.assign(plainLayerAt(owner.prototype), { compiled: facts });
    return marker(owner);
  }

  /** Links `owner` now, and gives `use` a function that returns the class's current entry. */
  function tracking<Use>(owner: Class, method: string, use: (current: () => Entry) => Use): Use {
    if (typeof owner !== "function") fail(Code.BadArgument, `Give ${method}() a class.`);
    const { prototype } = owner as Class;
    let entry = entryOf(prototype);
    linkedOf(entry);
    return use(() => (isCurrent(entry) ? entry : (entry = entryOf(prototype))));
  }

  return Object.assign(marker, {
    wrap,
    is: (value: unknown) => Object(value) === value && !!entryOf(prototypeOf(value!)).marked,
    forClass: (owner: Class) =>
      tracking(owner, "forClass", (current) => (origin: object) => create(current(), origin)),
    creator: (owner: Class) =>
      definition.create
        ? tracking(owner, "creator", (current) => linkedOf(current()).creator!())
        : fail(Code.BadArgument, "creator() needs the marker's option { create: fromValues(..) }."),
    $compiled: compiled,
    $adapter: adapterOf,
    $detached: detached,
    $constructed: constructed,
    $decorated: decorated,
    $check: check,
    $mark: mark,
    $join(owner: Class, layer: Layer, generated: CompiledMarker) {
      const own = Object.getOwnPropertyDescriptor(owner.prototype, getterName);
      // A decorator that binds all methods has made the generated one an accessor.
      const viaAccessor = function (this: object) {
        return (Reflect.get(this, getterName) as () => unknown).call(this);
      };
      join(
        owner,
        layer,
        generated,
        own && ((own.value as Mark["getter"] | undefined) ?? viaAccessor),
      );
    },
  });
}

/** Only a base's injected getter may be replaced, as one method overrides another. */
function requireFreeName(
  { name, prototype }: Class,
  getterName: string,
  own: unknown,
  bases: Placed[],
): void {
  const base = Object(Object.getPrototypeOf(prototype)) as object;
  const present: unknown = Reflect.get(base, getterName);
  const isInjected = bases.some(({ layer }) =>
    layer.marks.some(({ getter }) => getter === present),
  );
  if ((!own && Object.hasOwn(prototype, getterName)) || (getterName in base && !isInjected)) {
    fail(
      Code.GetterTaken,
      `${name} already has "${getterName}". Rename it, or give the marker another "getter".`,
    );
  }
}

/** A decorator can see construction only by replacing the class. A proxy keeps it the same class. */
function observeNew(owner: Class, after: (origin: object) => void): Class {
  const observed = new Proxy(owner as Class & (new () => object), {
    construct(target, args, newTarget) {
      const origin = Reflect.construct(target, args, newTarget) as object;
      after(origin);
      return origin;
    },
  });
  Object.defineProperty(owner.prototype, "constructor", { value: observed });
  carryMetadata(owner, observed);
  return observed;
}
