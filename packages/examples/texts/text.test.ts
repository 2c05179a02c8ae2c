import { assertEquivalent, findDifference } from "@wrapsmith/runtime";
import fc from "fast-check";
import { allTexts, PointText } from "./code-points";
import { CharacterText, StringText } from "./text";

test("each is built from the other's arguments", () => {
  const characters = allTexts
    .factory({ reference: "string", current: "characters" })
    .create("hello");
  expect(characters).toStrictEqual(new CharacterText(["h", "e", "l", "l", "o"]));
  const string = allTexts
    .factory({ reference: "characters", current: "string" })
    .create(["h", "i"]);
  expect(string).toStrictEqual(new StringText("hi"));
});

test("the third is reached in two hops", () => {
  expect(allTexts.factory({ reference: "string", current: "points" }).create("hi")).toStrictEqual(
    new PointText([104, 105]),
  );
  expect(allTexts.verify()).toEqual([]);
});

test("all stay equivalent as they change", () => {
  const agree = (start: string, tails: string[]) =>
    assertEquivalent(allTexts, {
      reference: "string",
      samples: [[start]],
      sequences: [tails.map((tail) => ["append", tail] as const)],
    });
  fc.assert(fc.property(fc.string({ unit: "grapheme" }), fc.array(fc.string()), agree), {
    seed: 1,
  });
});

test("a wrong mutator is caught", () => {
  class Forgetful extends StringText {
    override append(tail: string) {
      super.append(tail.trim());
    }
  }
  const wrong = allTexts
    .add("forgetful", Forgetful)
    .convert("string", "forgetful", (value) => [value]);
  const sequences = [
    [
      ["append", "b"],
      ["append", " c"],
      ["append", "d"],
    ],
  ] as const;
  expect(findDifference(wrong, { reference: "string", samples: [["a"]], sequences })).toEqual({
    implementation: "forgetful",
    args: ["a"],
    steps: [
      ["append", "b"],
      ["append", " c"],
    ],
    observer: "read",
    expected: "ab c",
    actual: "abc",
  });
});
