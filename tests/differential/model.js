// The rules, written again with no code in common with the product.
const { written } = require("./source");

const toText = (value) => (typeof value === "string" ? value : (typeof value)[0] + value);
const fromText = (text, type) =>
  ({ string: text, number: Number(text), boolean: text === "7" })[type];

function chainOf(classes, index) {
  const { base } = classes[index];
  return [...(base === undefined ? [] : chainOf(classes, base)), classes[index]];
}

/** Each annotated member, base first; then fields before the rest, and instance before static. */
function annotated(chain) {
  const rank = ({ isStatic, kind }) => 2 * isStatic + (kind !== "field");
  return chain.flatMap((owner) =>
    owner.members.toSorted((a, b) => rank(a) - rank(b)).map((member) => ({ ...member, owner })),
  );
}

/** What a binding draws on, as `[key, member]`. Its errors go to `errors`. */
function select({ kind, hasFallback, keyFunction }, members, errors) {
  if (kind === "member" || kind === "setter") {
    const all = members.filter(({ one }) => one);
    const nearest = all.filter(({ owner }) => owner === all.at(-1).owner);
    if (nearest.length === 0 && !hasFallback) errors.push(87001);
    if (nearest.length > 1) errors.push(87002);
    return nearest.map((member) => [null, member]);
  }
  const places = new Map();
  for (const member of members.filter(({ many }) => many.length > 0)) {
    places.set(member.visibility === "#" ? member : member.name, member);
  }
  if (kind === "listOf" || kind === "callAll") {
    return [...places.values()].flatMap((member) => member.many.map(() => [null, member]));
  }
  const entries = [...places.values()].flatMap((member) =>
    member.many.map((given) => {
      const { name } = member;
      return [{ name, both: name + (given ?? undefined) }[keyFunction] ?? given ?? name, member];
    }),
  );
  return [...new Set(entries.map(([key]) => key))].map((key) => {
    const holders = entries.filter(([each]) => each === key).map(([, member]) => member);
    if (new Set(holders.map(({ owner }) => owner)).size < holders.length) errors.push(87004);
    return [key, members.findLast((member) => holders.includes(member))];
  });
}

/** One object of the last class of `chain`. `statics` lasts from object to object. */
function objectOf(chain, statics, seen) {
  const fields = new Map();
  /** The classes that could hold the member's value or body, nearest first. */
  const holders = (member) => (member.visibility === "#" ? [member.owner] : chain.toReversed());
  const declaredIn = (owner, { name }) => owner.members.find((each) => each.name === name);
  const store = (member) => (member.isStatic ? statics : fields);
  function access(member, argument, isWrite) {
    const holder = holders(member).find((each) => declaredIn(each, member));
    if (member.kind === "taker" || (member.kind === "pair" && isWrite))
      seen.push([`${holder.name}.${member.name}`, argument]);
    else if (isWrite) store(member).set(holders(member)[0].name + member.name, argument);
    for (const each of holders(member)) {
      if (store(member).has(each.name + member.name))
        return store(member).get(each.name + member.name);
      if (each === holder) return declaredIn(each, member).value;
    }
  }
  return {
    read: (member, argument) => access(member, argument, false),
    write: (member, value) => access(member, value, true),
  };
}

function use({ kind, converts }, entries, object, seen) {
  const read = (member) => (converts ? toText : (value) => value)(object.read(member));
  const given = ({ type }) => (converts ? fromText("7", type) : "7");
  const first = entries[0]?.[1];
  switch (kind) {
    case "member":
      return first ? read(first) : "fallback";
    case "setter":
      return void (first && object.write(first, given(first)));
    case "listOf":
      return entries.map(([, member]) => [member.name, read(member)]);
    case "mapOf":
      return entries.map(([key, member]) => [key, [member.name, read(member)]]);
    case "valuesOf":
      return Object.entries(
        Object.fromEntries(entries.map(([key, member]) => [key, read(member)])),
      );
    case "assignAll":
      return entries.forEach(
        ([key, member]) => written.includes(key) && object.write(member, given(member)),
      );
    case "eachOf":
      return entries.forEach(([key, member]) => seen.push([key, read(member)]));
    case "callAll":
      return entries.map(([, member]) => object.read(member, given(member)));
  }
}

/** What each class shows, up to the first that is in error, and the codes that it may give. */
function predict({ classes, bindings }) {
  const log = [];
  const statics = new Map();
  for (const index of classes.keys()) {
    const chain = chainOf(classes, index);
    const errors = [];
    const selected = bindings.map((binding) => select(binding, annotated(chain), errors));
    bindings.forEach(({ kind }, at) => {
      const isReadOnly = ([, member]) => member.kind === "getter" || member.kind === "method";
      if (/setter|assignAll/.test(kind) && selected[at].some(isReadOnly)) errors.push(87008);
    });
    if (errors.length > 0) return { log, errors, isMarked: chain.some(({ isMarked }) => isMarked) };
    const seen = [];
    const object = objectOf(chain, statics, seen);
    for (let round = 0; round < 2; round++) {
      bindings.forEach((binding, at) => seen.push(use(binding, selected[at], object, seen)));
    }
    log.push(seen);
  }
  return { log, errors: [] };
}

module.exports = { predict };
