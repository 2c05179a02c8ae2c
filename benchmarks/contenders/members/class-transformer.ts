import "reflect-metadata";
import { Expose, instanceToPlain, plainToClassFromExist } from "class-transformer";
import { classes, type Work } from "./contender";

// #region repeated
class Own$ {
  @Expose() a = 1;
  @Expose() b = 2;
  @Expose() c = 3;
  @Expose() d = 4;
  @Expose() e = 5;
  @Expose() f = 6;
  g(n: number) {
    return n + this.a;
  }
  h(n: number) {
    return n + this.b;
  }
  i(n: number) {
    return n + this.c;
  }
  j(n: number) {
    return n + this.d;
  }
  k(n: number) {
    return n + this.e;
  }
  l(n: number) {
    return n + this.f;
  }
}
class Inherited$ extends Own$ {}
classes.push({ own: Own$, inherited: Inherited$ });
// #endregion

const options = { strategy: "excludeAll" } as const;

export const work: Work<object> = {
  valuesOf: (o) => instanceToPlain(o, options),
  assignAll: (o, values) => void plainToClassFromExist(o, values, options),
};
