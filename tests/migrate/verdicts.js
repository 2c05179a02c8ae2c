// Run in a project that was built before and after a port. Writes down where the two pipes disagree.
const fs = require("node:fs");
const { isDeepStrictEqual } = require("node:util");
require("reflect-metadata");
const { JsonPipe } = require("@wrapsmith/runtime/nest");
const { asQuery, generate, payloadsOf } = require("./generate");

const inProject = require("node:module").createRequire(`${process.cwd()}/`);
const [seed, count] = process.argv.slice(2, 4).map(Number);
const type = process.argv[4];
const copy = (value) => JSON.parse(JSON.stringify(value));

const options = { whitelist: true, transform: true, exceptionFactory: (errors) => ({ errors }) };
const theirs = new (inProject("@nestjs/common").ValidationPipe)({
  ...options,
  validatorPackage: require("class-validator"),
  transformerPackage: require("class-transformer"),
});
const ours = new JsonPipe({ ...options, nulls: "optional" });

/** `isShown` picks messages by their key. */
const messagesOf = (errors, isShown) =>
  errors.flatMap(({ constraints = {}, children = [] }) => [
    ...Object.keys(constraints).flatMap((key) => (isShown(key) ? constraints[key] : [])),
    ...messagesOf(children, isShown),
  ]);

async function verdict(pipe, build, name, payload) {
  const metatype = inProject(`./${build}/dtos.js`)[name];
  try {
    return { value: copy(await pipe.transform(copy(payload), { type, metatype })) };
  } catch (error) {
    if (!error.errors) throw error;
    const isRule = (key) => pipe === theirs || key.startsWith("check");
    // A missing value is worded by Wrapsmith, also where a check of the class finds it.
    const isMissing = (text) => pipe === ours && text.endsWith("should not be null or undefined");
    return { messages: messagesOf(error.errors, isRule).filter((text) => !isMissing(text)) };
  }
}

function kindOf(old, now) {
  if (old.value && now.value) return isDeepStrictEqual(old.value, now.value) ? undefined : "value";
  if (old.value || now.value) return old.value ? "stricter" : "looser";
  return now.messages.every((each) => old.messages.includes(each)) ? undefined : "message";
}

async function judge() {
  const result = { payloads: 0, accepted: 0, disagreements: [] };
  for (const dto of generate(seed, count, type).classes) {
    for (const { member, payload: body } of payloadsOf(dto)) {
      const payload = type === "query" ? asQuery(body) : body;
      const old = await verdict(theirs, "before", dto.name, payload);
      const now = await verdict(ours, "out", dto.name, payload);
      const kind = kindOf(old, now);
      result.payloads++;
      if (old.value) result.accepted++;
      const given = member && payload[member.name];
      if (kind)
        result.disagreements.push({ dto: dto.name, member: member?.name, kind, given, old, now });
    }
  }
  fs.writeFileSync("verdicts.json", JSON.stringify(result));
}

void judge();
