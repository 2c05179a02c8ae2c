/** The entry point of generated code, which finds it as `$compiled` on a marker or annotation. */
import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { addLayer, clock, layersAt, metadataOf, store, type Layer } from "../members/layers.js";
import { inRuleOrder } from "../rules/selection.js";
import { chainOf, markerIn, type Markable } from "./chain.js";
import type { CompiledClass, CompiledTag } from "./contract-1.js";
import { describedLayerAt, isDescribed } from "./described-layer.js";
import { expandMember, isReady } from "./records.js";

const newestContract = 3;
const capturedKeys: (string | symbol)[] = [];
const takeKeys = (count: number) => capturedKeys.splice(capturedKeys.length - count);

/**
 * From contract 2 on, a file calls it once with no class, so that an older runtime says to upgrade. A
 * class calls it only if it has values to hand over, or must be checked as it is defined.
 */
function enter(contract: number, owner: Class, given?: unknown, keyCount = 0) {
  if (contract > newestContract) {
    fail(
      Code.RuntimeTooOld,
      `${owner.name} was compiled for contract ${contract}, and this runtime knows up to ` +
        `${newestContract}. Upgrade @wrapsmith/runtime.`,
    );
  }
  if (contract === 1) return register(owner, given as CompiledClass);

  // Release 0.1 asks the shared store for a class's layers, and knows no other place.
  if (!Object.hasOwn(store(), "get")) {
    store().get = (key) => {
      if (isDescribed((Object(key) as object).constructor)) chainOf(key);
      return layersAt(key);
    };
  }
  if (typeof owner !== "function") return undefined;
  const { prototype } = describer(owner);
  if (given) {
    describedLayerAt(prototype, { tags: given as CompiledTag[], keys: takeKeys(keyCount) });
    clock.now++;
  }
  // Standard decorators leave their notes on whichever class has replaced this one.
  attach(owner, metadataOf(owner));
  return { check: () => check(prototype) };
}

/** Passes a computed key through and keeps it, so that its expression is evaluated once. */
function captureKey(key: PropertyKey): string | symbol {
  const name = typeof key === "symbol" ? key : String(key);
  capturedKeys.push(name);
  return name;
}

export const compiled = /* @__PURE__ */ Object.assign(enter, { key: captureKey });

/** Takes in what decorators have applied to a compiled class, and checks it. */
export function afterDecorators(owner: Class, context: ClassDecoratorContext | undefined): Layer {
  const { prototype } = describer(owner);
  attach(owner, context?.metadata);
  check(prototype);
  return describedLayerAt(prototype)!;
}

/** The class itself, or the one that a decorator has replaced with a subclass. */
function describer(owner: Class): Class {
  let found: unknown = owner;
  while (found && !isDescribed(found)) found = Object.getPrototypeOf(found);
  return (found ?? owner) as Class;
}

/** Moves the layers that standard decorators keep under a metadata object to the class itself. */
function attach(owner: Class, metadata: unknown): void {
  const { prototype } = describer(owner);
  const bases = chainOf(Object.getPrototypeOf(prototype) as object);
  for (const layer of layersAt(metadata)) {
    if (!bases.some((base) => base.layer === layer)) addLayer(prototype, layer);
  }
  chainOf(prototype);
}

function check(prototype: object): void {
  for (const { marker, lazy } of describedLayerAt(prototype)!.marks) {
    if (!lazy) (marker as Markable).$check?.(prototype);
  }
}

/** Makes the layer of a class that release 0.1 compiled, under contract 1. */
function register(owner: Class, description: CompiledClass): undefined {
  const { id, after, members = [], borrowed = [], spellings = [], markers = [] } = description;
  const keys = takeKeys(members.filter(({ name }) => typeof name === "number").length);
  const records = [...borrowed, members];
  const groups = records.map((group) =>
    group
      .map((record) => {
        const name = typeof record.name === "number" ? keys[record.name] : record.name;
        return expandMember(record, name ?? "", owner);
      })
      .sort(inRuleOrder),
  );

  const bases = chainOf(owner.prototype);
  const layer = addLayer<Layer>(owner.prototype, {
    groups: () => groups,
    marks: [],
    revision: 0,
    compiled: { owner, id, after, spellings, ready: () => records.flat().every(isReady) },
  });
  clock.now++;
  // A subclass with only `named` decorators has nothing of ours to reach the runtime through.
  if (spellings.length) {
    Object.defineProperty(owner, Symbol.for("wrapsmith.compiled"), { value: compiled });
  }
  for (const generated of markers) markerIn(bases, generated)?.$mark(owner, layer, generated);
}
