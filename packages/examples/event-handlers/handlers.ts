import { Listens, Process } from "./events";

@Listens
export class Journal {
  readonly events: string[] = [];

  @Process record(event: string) {
    this.events.push(event);
  }
}

@Listens
export class Gate {
  @Process private check(amount: number) {
    return amount - 10;
  }

  @Process answer(event: string) {
    return event === "10" ? "YES" : "no";
  }
}
