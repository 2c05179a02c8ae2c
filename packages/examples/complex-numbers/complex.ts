import { implementations, Observer } from "@wrapsmith/runtime";

export interface Complex {
  real(): number;
  imaginary(): number;
}

export class Angle {
  constructor(readonly radians: number) {}
}

export class Cartesian implements Complex {
  constructor(
    private readonly re: number,
    private readonly im: number,
  ) {}

  @Observer real() {
    return this.re;
  }
  @Observer imaginary() {
    return this.im;
  }
}

export class Polar implements Complex {
  constructor(
    readonly magnitude: number,
    readonly angle: Angle,
  ) {}

  real() {
    return this.magnitude * Math.cos(this.angle.radians);
  }
  imaginary() {
    return this.magnitude * Math.sin(this.angle.radians);
  }
}

export const complex = implementations<Complex>()
  .add("cartesian", Cartesian)
  .add("polar", Polar)
  .convert("cartesian", "polar", (re, im) => [Math.hypot(re, im), new Angle(Math.atan2(im, re))])
  .convert("polar", "cartesian", (size, { radians }) => [
    size * Math.cos(radians),
    size * Math.sin(radians),
  ]);
