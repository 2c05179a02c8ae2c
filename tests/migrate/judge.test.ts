import { judge } from "./judge";

test("generated DTOs give class-validator's verdicts, values and messages", () => {
  judge({ seed: 1, count: 16, strict: true, source: "body" });
});
