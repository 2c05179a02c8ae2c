import type { Class } from "../converters/token.js";
import { Code, fail } from "../errors.js";
import { addLayer, chainOf, type Layer } from "../members/layers.js";
import { inRuleOrder } from "../members/member.js";
import { newestContract, type CompiledClass, type CompiledMarker } from "./contract.js";
import { expandMember, isReady } from "./members.js";

/** The part of a marker that generated code reaches. It may belong to another runtime copy. */
export interface Markable {
  $mark(owner: Class, layer: Layer, generated: CompiledMarker): void;
}

const capturedKeys: (string | symbol)[] = [];

/** The entry point of generated code, which finds it as `$compiled` on a marker or annotation. */
export function compiled(contract: number, owner: Class, description: CompiledClass): void {
  if (contract > newestContract) {
    fail(
      Code.RuntimeTooOld,
      `${owner.name} was compiled for contract ${contract}, and this runtime knows up to ` +
        `${newestContract}. Upgrade @wrapsmith/runtime.`,
    );
  }

  const { id, after, members = [], borrowed = [], spellings = [], markers = [] } = description;
  const computed = members.filter(({ name }) => typeof name === "number");
  const keys = capturedKeys.splice(capturedKeys.length - computed.length);
  const records = [...borrowed, members];
  const groups = records.map((group) =>
    group
      .map((record) => {
        const name = typeof record.name === "number" ? keys[record.name] : record.name;
        return expandMember(record, name ?? "", owner);
      })
      .sort(inRuleOrder),
  );

  const inherited = chainOf(owner.prototype).flatMap(({ layer }) => layer.marks);
  const layer = addLayer<Layer>(owner.prototype, {
    groups: () => groups,
    marks: [],
    revision: 0,
    compiled: { owner, id, after, spellings, ready: () => records.flat().every(isReady) },
  });
  // A subclass with only `named` decorators has nothing of ours to reach the runtime through.
  if (spellings.length) {
    Object.defineProperty(owner, Symbol.for("wrapsmith.compiled"), { value: compiled });
  }

  for (const generated of markers) {
    const { marker } = generated;
    const found =
      typeof marker === "string"
        ? inherited.filter((mark) => mark.getterName === marker).pop()?.marker
        : marker;
    (found as Markable | undefined)?.$mark(owner, layer, generated);
  }
}

/** Passes a computed key through and keeps it, so that its expression is evaluated once. */
compiled.key = (key: PropertyKey): string | symbol => {
  const name = typeof key === "symbol" ? key : String(key);
  capturedKeys.push(name);
  return name;
};
