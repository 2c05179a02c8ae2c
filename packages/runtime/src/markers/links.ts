import type { Binding } from "../bindings/binding.js";
import { Code, fail } from "../errors.js";
import { chainOf, ownClass, type Mark, type Placed } from "../members/layers.js";
import { link, type Definition, type Link } from "./link.js";

/** One marker's links, by prototype. */
export interface Links {
  of(prototype: object): Link;
  /** Links a class as it is defined, so that its errors come then. */
  check(prototype: object): void;
  /** The marker's marks along the chain, base first. */
  marksOf(prototype: object): Mark[];
}

export function links(definition: Definition, marker: object): Links {
  const settled = new WeakMap<object, Link>();
  // Decorators that run after the marker may still add annotations, so these await a second look.
  const early = new WeakMap<object, [Link, revision: number]>();
  const perClass = hasCustom(definition.bindings);
  const revisionOf = (chain: Placed[]) =>
    chain.reduce((sum, { layer }) => sum + layer.revision + 1, 0);

  function build(prototype: object, chain: Placed[]): Link {
    const owner = prototype.constructor;
    if (definition.requireCompiled && chain.some(({ layer }) => !layer.compiled)) {
      notCompiled(owner.name);
    }
    return link(definition, marker, owner, chain);
  }

  function resolve(prototype: object): Link {
    const chain = chainOf(prototype);
    const [ready, revision] = early.get(prototype) ?? [];
    if (ready && revision === revisionOf(chain)) return ready;

    // What adds nothing shares its base's adapter, which keeps call sites monomorphic.
    const base = Object.getPrototypeOf(prototype) as object | null;
    const addsNothing = chain.at(-1)?.prototype !== prototype;
    const shares = !ownClass(prototype) || (!perClass && self.marksOf(prototype).length > 0);
    if (base && addsNothing && shares) return self.of(base);
    return build(ownClass(prototype) || base ? prototype : Object.prototype, chain);
  }

  const self: Links = {
    of(prototype) {
      let found = settled.get(prototype);
      if (!found) settled.set(prototype, (found = resolve(prototype)));
      return found;
    },
    check(prototype) {
      const chain = chainOf(prototype);
      settled.delete(prototype);
      if (chain.some(({ layer }) => layer.compiled?.ready() === false)) return;
      early.set(prototype, [build(prototype, chain), revisionOf(chain)]);
    },
    marksOf: (prototype) =>
      chainOf(prototype).flatMap(({ layer }) => layer.marks.filter((m) => m.marker === marker)),
  };
  return self;
}

function hasCustom(bindings: Binding["parts"] = {}): boolean {
  return Object.values<Binding | undefined>(bindings).some(
    (binding) => binding?.kind === "custom" || hasCustom(binding?.parts),
  );
}

function notCompiled(name: string): never {
  return fail(
    Code.NotCompiled,
    `${name} or a base of it was not compiled, and its marker has requireCompiled. ` +
      `Build with tspc, "wrapsmith build" or a Wrapsmith plugin.`,
  );
}
