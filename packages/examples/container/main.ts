import { Container } from "./container";
import { Backup, Clock, Hen, Log } from "./services";

const container = new Container().provide(Clock, { now: () => "12:00" });
container.get(Backup).run();
console.log(container.get(Log).lines);

try {
  container.get(Hen);
} catch (error) {
  console.log(String(error));
}
