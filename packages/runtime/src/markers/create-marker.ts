import type { CompiledMarker, Site } from "../compiled/contract.js";
import { compiled } from "../compiled/register.js";
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { addLayer, chainOf, layersAt, type Layer, type Mark } from "../members/layers.js";
import { plainLayerAt } from "../plain/plain-layer.js";
import type { Definition } from "./link.js";
import { links } from "./links.js";
import { wrapperStore } from "./wrapper-store.js";

const prototypeOf = (origin: object) =>
  (Object.getPrototypeOf(origin) ?? Object.prototype) as object;

/** Makes the marker, which keeps each origin's one wrapper and installs the getter. */
export function createMarker(definition: Definition): unknown {
  const { getter: getterName = "getWrapper" } = definition;
  const linked = links(definition, marker);
  const wrappers = wrapperStore();
  const facts = new WeakMap<object, { getter?: Mark["getter"]; nearest?: Layer }>();

  function detached(origin: object): object {
    let wrapper = wrappers.get(origin);
    if (!wrapper) {
      wrappers.set(origin, (wrapper = linked.of(prototypeOf(origin)).create(origin)));
      definition.onCreate?.(wrapper, origin);
    }
    return wrapper;
  }

  /** The getter that a prototype has from this marker, and the nearest class that is marked. */
  function factsOf(prototype: object) {
    let found = facts.get(prototype);
    if (!found) {
      found = {};
      for (const { layer } of chainOf(prototype)) {
        const mark = layer.marks.find((each) => each.marker === marker && !each.inherited);
        if (mark) found = { getter: mark.getter, nearest: layer };
      }
      facts.set(prototype, found);
    }
    return found;
  }

  function wrap(origin: object): unknown {
    if (Object(origin) !== origin) {
      fail(Code.BadArgument, `wrap() got ${String(origin as unknown)}. Pass an object.`);
    }
    const { getter } = factsOf(prototypeOf(origin));
    return getter ? getter.call(origin) : detached(origin);
  }

  function siteFor(owner: Class): Site {
    // An object can be wrapped before its field exists, and must then keep that wrapper.
    let mayBeDetached = false;
    const site: Site = {
      owner: marker,
      Adapter: undefined,
      create(origin) {
        if (definition.onCreate) return detached(origin);
        const prototype = prototypeOf(origin);
        const { create, Adapter } = linked.of(prototype);
        if (mayBeDetached) return wrappers.get(origin) ?? create(origin);
        // Only for the class itself: the site would keep a subclass alive.
        if (Adapter && prototype === owner.prototype) Object.assign(site, { owner, Adapter });
        return create(origin);
      },
      detached(origin) {
        mayBeDetached = true;
        site.owner = marker;
        return detached(origin);
      },
    };
    return site;
  }

  function mark(owner: Class, layer: Layer, generated?: CompiledMarker): void {
    const { prototype } = owner;
    if (layer.marks.some((each) => each.marker === marker)) return;
    const inherited = typeof generated?.marker === "string";
    if (!inherited) requireFreeName(owner, getterName);

    // The whole chain uses the first marked class's getter, and so its one place for the wrapper.
    const getter =
      linked.marksOf(prototype)[0]?.getter ??
      generated?.getter?.(siteFor(owner)) ??
      function (this: object) {
        return detached(this);
      };
    layer.marks.push({ marker, getterName, getter, inherited, adapter: generated?.adapter });
    facts.delete(prototype);
    if (!inherited) {
      const method = { value: getter, writable: true, configurable: true };
      Object.defineProperty(prototype, getterName, method);
    }
    if (!generated?.lazy) linked.check(prototype);
  }

  /** Runs as a marked class's constructor ends. The most derived one makes the wrapper. */
  function constructed(origin: object, by: Layer | string): void {
    const { nearest } = factsOf(prototypeOf(origin));
    if (definition.onCreate && (nearest === by || nearest?.compiled?.id === by)) wrap(origin);
  }

  function marker(owner: Class, context?: ClassDecoratorContext): Class | undefined {
    const isClass = typeof (owner as unknown) === "function";
    if (!isClass || (context && (context.kind as string) !== "class")) {
      fail(Code.Misplaced, "Put a marker on a class, without parentheses.");
    }
    // The compiler attaches the metadata to the class only after its decorators have run.
    const layer = plainLayerAt(context?.metadata ?? owner.prototype);
    if (!layersAt(owner.prototype).includes(layer)) addLayer(owner.prototype, layer);
    mark(owner, layer);
    return definition.onCreate && observeNew(owner, (origin) => constructed(origin, layer));
  }

  return Object.assign(marker, {
    wrap,
    is: (value: unknown) => Object(value) === value && !!factsOf(prototypeOf(value!)).getter,
    forClass: (owner: Class) =>
      typeof owner === "function"
        ? linked.of((owner as Class).prototype).create
        : fail(Code.BadArgument, "Give forClass() a class."),
    $compiled: compiled,
    $mark: mark,
    $constructed: constructed,
  });
}

/** Only a base's injected getter may be replaced, as one method overrides another. */
function requireFreeName({ name, prototype }: Class, getterName: string): void {
  const present: unknown = Reflect.get(prototype, getterName);
  const isInjected = chainOf(prototype).some(({ layer }) =>
    layer.marks.some(({ getter }) => getter === present),
  );
  if (Object.hasOwn(prototype, getterName) || (getterName in prototype && !isInjected)) {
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
  return observed;
}
