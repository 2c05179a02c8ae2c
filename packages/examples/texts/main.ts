import { allTexts } from "./code-points";

const factory = allTexts.factory({ reference: "string", current: "string" });
for (const name of allTexts.names()) {
  factory.use(name);
  console.log(factory.create("hello"));
}
