/** Makes one decoder for each shape, when input first reaches it. */
import type { Shape } from "../../members/shape.js";
import type { Layout } from "../model/layout.js";
import { layoutOf } from "../model/layouts.js";
import { checksOf } from "./checks.js";
import { array, map, scalarArray, set, tuple } from "./collections.js";
import { objectDecoder, type Parts } from "./objects.js";
import { failed, lazily, type Decode, type Decoder } from "./run.js";
import { date, instance, scalar } from "./scalars.js";
import { unionDecoder } from "./unions.js";
import { once } from "./waiting.js";

function decoders(asTask?: typeof once): Parts {
  const known = new WeakMap<Shape | Layout, Decoder>();
  const parts: Parts = { of, once: asTask };

  function of(shape: Shape): Decoder {
    const layout = layoutOf(shape);
    let decoder = known.get(layout ?? shape);
    if (!decoder) {
      decoder = lazily(() => (layout ? checked(layout) : build(shape)));
      if (asTask && /class|array|tuple|object|union/.test(shape.kind))
        decoder = asTask(decoder, shape.kind === "union");
      known.set(layout ?? shape, decoder);
    }
    return decoder;
  }

  function checked(layout: Layout): Decode {
    const decode = objectDecoder(layout, parts);
    const check = checksOf(layout.checks, layout.name ?? "", layout.properties);
    if (!check) return decode;
    const members = asTask ? asTask({ decode }) : { decode };
    return (value, run, depth) => {
      const made = members.decode(value, run, depth);
      return made === failed ? made : check(made, value, run);
    };
  }

  function build(shape: Shape): Decode {
    switch (shape.kind) {
      case "array": {
        const { item } = shape;
        const isScalar = /^(string|number|boolean)$/.test(item.kind) && !("pattern" in item);
        return isScalar ? scalarArray(item.kind, array(of(item))) : array(of(item));
      }
      case "tuple":
        return tuple(shape.items.map(of), shape.required, shape.rest && of(shape.rest));
      case "union":
        return unionDecoder(shape, parts);
      case "class": {
        const [first, second] = shape.arguments;
        if (shape.token === Map) return map(first!, of(first!), of(second!));
        if (shape.token === Set) return set(of(first!));
        return shape.token === Date ? date(shape) : instance(shape);
      }
      default:
        return scalar(shape);
    }
  }
  return parts;
}

export const direct = /* @__PURE__ */ decoders();

/** The same decoders, for input whose checks give promises. */
export const waiting = /* @__PURE__ */ decoders(once);
