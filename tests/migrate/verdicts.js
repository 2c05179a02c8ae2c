// Run in a project that was built before and after a port. Writes down where the two builds disagree.
const fs = require("node:fs");
const { isDeepStrictEqual } = require("node:util");
require("reflect-metadata");
const { decode } = require("@wrapsmith/runtime/json");
const { plainToInstance } = require("class-transformer");
const { validateSync } = require("class-validator");
const { generate, payloadsOf } = require("./generate");

const [seed, count] = process.argv.slice(2).map(Number);
const [before, after] = ["before", "out"].map((build) =>
  require(`${process.cwd()}/${build}/dtos.js`),
);
const copy = (value) => JSON.parse(JSON.stringify(value));
const messagesOf = (errors) =>
  errors.flatMap((each) => [
    ...Object.values(each.constraints ?? {}),
    ...messagesOf(each.children ?? []),
  ]);

function theirs(name, payload) {
  const instance = plainToInstance(before[name], copy(payload));
  // The options that Nest's pipe passes on.
  const errors = validateSync(instance, { whitelist: true, forbidUnknownValues: false });
  return errors.length > 0 ? { messages: messagesOf(errors) } : { value: copy(instance) };
}

function ours(name, payload) {
  try {
    return { value: copy(decode(after[name], copy(payload), { nulls: "optional" })) };
  } catch (error) {
    if (!error.issues) throw error;
    return {
      messages: error.issues.filter((each) => each.code === "check").map((each) => each.message),
    };
  }
}

function kindOf(old, now) {
  if (old.value && now.value) return isDeepStrictEqual(old.value, now.value) ? undefined : "value";
  if (old.value || now.value) return old.value ? "stricter" : "looser";
  return now.messages.every((each) => old.messages.includes(each)) ? undefined : "message";
}

const result = { payloads: 0, accepted: 0, disagreements: [] };
for (const dto of generate(seed, count).classes) {
  for (const { member, payload } of payloadsOf(dto)) {
    const [old, now] = [theirs(dto.name, payload), ours(dto.name, payload)];
    const kind = kindOf(old, now);
    result.payloads++;
    if (old.value) result.accepted++;
    const given = member && payload[member.name];
    if (kind)
      result.disagreements.push({ dto: dto.name, member: member?.name, kind, given, old, now });
  }
}
fs.writeFileSync("verdicts.json", JSON.stringify(result));
