import { annotation, member, wrapper } from "@wrapsmith/runtime";

const Delta = annotation("Delta");

abstract class Accumulator {
  private total = 0;

  abstract getDelta(): number;

  next(): number {
    return (this.total += this.getDelta());
  }
}

const Accumulates = wrapper(Accumulator).bind({ getDelta: member(Delta) });

@Accumulates
export class Pairs {
  @Delta getDelta() {
    return 2;
  }
}
