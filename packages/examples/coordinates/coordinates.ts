import { annotation, converters, member, param, wrapper } from "@wrapsmith/runtime";

const X = annotation("X");
const Y = annotation("Y");
const Z = annotation("Z");

const convert = converters()
  .add(String, Number, (text) => Number.parseInt(text, 10))
  .add(Boolean, Number, (flag) => (flag ? 1 : 0))
  .add(Number, String, (n) => String(n))
  .add(Number, Boolean, (n) => n > 0);

const scaled = {
  result: convert.to(Number),
  args: [param(0, { convert: convert.from(Number) })],
} as const;

interface Point {
  getX(scale: number): number;
  getY(scale: number): number;
  getZ(scale: number): number;
}

const Located = wrapper<Point>().bind({
  getX: member(X, scaled),
  getY: member(Y, scaled),
  getZ: member(Z, scaled),
});

/** Its members take no scale, so it is dropped. */
@Located
export class Fixed {
  @X private x = 10;
  @Y getY() {
    return "20";
  }
  @Z isRaised() {
    return true;
  }
}

/** Each member gets the scale as the type that it declares. */
@Located
export class Scaled {
  @X getX(scale: number) {
    return 10 * scale;
  }
  @Y getY(scale: string) {
    return `${scale}0`;
  }
  @Z getZ(isPositive: boolean) {
    return !isPositive;
  }
}

export function coordinates(o: Fixed | Scaled, scale: number): number[] {
  const point = o.getWrapper();
  return [point.getX(scale), point.getY(scale), point.getZ(scale)];
}
