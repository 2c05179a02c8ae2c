import { annotation, member, wrapper } from "@wrapsmith/runtime";

const Value = annotation("Value");

interface Adapter {
  getValue(): number;
}

const Adapted = wrapper<Adapter>().bind({ getValue: member(Value) }, { getter: "getAdapter" });

class State {
  private last: number | undefined;

  constructor(private readonly adapter: Adapter) {}

  /** The value that the call before this one saw. */
  previous(): number | undefined {
    const { last } = this;
    this.last = this.adapter.getValue();
    return last;
  }
}

const Remembered = wrapper.from((origin) => new State(Adapted.wrap(origin)), {
  getter: "getState",
});

@Adapted
@Remembered
export class Sensor {
  @Value reading = 1;
}
