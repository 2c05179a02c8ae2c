import { Container } from "./container";
import { Backup, Clock, Hen, Job, Log } from "./services";

const container = new Container().provide(Clock, { now: () => "12:00" });

test("injects by type, also through an inherited constructor", () => {
  container.get(Backup).run();
  expect(container.get(Log).lines).toEqual(["12:00 backed up"]);
});

test("the class's annotation gives the scope", () => {
  expect(container.get(Job)).not.toBe(container.get(Job));
  expect(container.get(Job).log).toBe(container.get(Backup).log);
});

test("a cycle and a missing class are reported with their paths", () => {
  expect(() => container.get(Hen)).toThrow("Hen -> Egg -> Hen: these need each other");
  expect(() => new Container().get(Job)).toThrow("Job -> Log -> Clock: it is not @Injectable");
});
