import { Decorated, Explicit, IdleService, MailService, Ordinary } from "./classes";

test("selected classes have a wrapper", () => {
  const wrappers = [new Decorated(), new Explicit(), new MailService()].map((o) => o.getWrapper());
  expect(wrappers.map(({ constructor }) => constructor.name)).toEqual([
    "DecoratedAdapter",
    "ExplicitAdapter",
    "MailServiceAdapter",
  ]);
});

test("others do not", () => {
  expect([new IdleService(), new Ordinary()].map((o) => "getWrapper" in o)).toEqual([false, false]);
});
