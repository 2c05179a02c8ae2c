// pool.ts: the library's user
import { Gauge, Label, Marker, type Origin } from "./metrics.js";

@Marker
export class Pool {
  @Label private name = "db";
  @Gauge("open") #open = 10;
  @Gauge("waiting") countWaiting() {
    return 2;
  }
}

const o: object = new Pool();
console.log((o as Origin).getWrapper().getName()); // => "db"
console.log((o as Origin).getWrapper().getGauges()); // => { open: 10, waiting: 2 }
