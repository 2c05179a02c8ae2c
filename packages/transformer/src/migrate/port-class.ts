/** Ports one class: its marker, what it extends, and each member. */
import { Node, type ClassDeclaration } from "ts-morph";
import { optionsAt, usesOn } from "./decorators.js";
import { heritageOf, inheritedBy, isMapped, type Inherited } from "./heritage.js";
import { memberRules } from "./member-rules.js";
import {
  editOf,
  leave,
  replace,
  Unportable,
  type PipeSettings,
  type Port,
  type Role,
} from "./model.js";
import { nameOf } from "./origins.js";
import { portMember } from "./port-member.js";
import { applyingThrough, applyingTo, carriedTo, revivesRules } from "./redeclared.js";
import { insertBefore, remove, spellingAt } from "./spelling.js";

/** Throws `Unportable` with the reason to leave the class. */
export function portClass(owner: ClassDeclaration, role: Role, settings: PipeSettings): Port {
  const port: Port = { edits: [], differences: [], needs: new Set(), retyped: [], checks: [] };
  const name = nameOf(owner);
  const differs = (text: string) => port.differences.push({ subject: name, text });
  const isOptIn = about("it", () => portHead(owner, role, port));

  const inherited = inheritedBy(owner);
  const carried = portBase(owner, inherited, port);
  for (const member of owner.getMembers()) {
    if (!Node.isPropertyNamed(member)) continue;
    about(member.getName(), () => {
      const isData = Node.isPropertyDeclaration(member) || Node.isGetAccessorDeclaration(member);
      if (Node.isSetAccessorDeclaration(member) && role.isDecoded) leave("has a setter");
      if (!isData || member.isStatic() || member.getName().startsWith("#")) {
        if (usesOn(member).length > 0) leave("has decorators, and is not an instance's field");
        return;
      }
      if (member.isAbstract() || (Node.isPropertyDeclaration(member) && member.hasDeclareKeyword()))
        leave("is abstract, or only declared");
      const key = member.getName();
      const context = {
        role,
        settings,
        isOptIn,
        inherited: inherited.get(key),
        carried: carried.get(key),
      };
      portMember(member, `${name}.${member.getName()}`, context, port);
    });
  }

  const spelling = spellingAt(owner);
  const markers = [`@${spelling.name("Json")}`, ...port.checks];
  port.edits.unshift(insertBefore(owner, markers.join(spelling.gapBefore(owner))));

  if (role.isDecoded && !role.isWhitelisted)
    differs("keys that it does not declare are now dropped");
  if (role.isSent)
    differs(
      "only its declared members are sent, and it is an error if a required one has no value, or a plain object stands for a class",
    );
  return port;
}

/** Gives whether only exposed members count. */
function portHead(owner: ClassDeclaration, role: Role, port: Port): boolean {
  const spelling = spellingAt(owner);
  const heritage = heritageOf(owner);
  if (heritage.kind === "unknown") leave(`extends ${heritage.text}, which migrate cannot port`);
  if (owner.getTypeParameters().length > 0) leave("is generic");
  if (!owner.getName() || owner.hasDeclareKeyword()) leave("has no name, or is only declared");
  const parameters = owner.getConstructors().flatMap((each) => each.getParameters());
  if (parameters.some((each) => role.isDecoded || each.isParameterProperty()))
    leave("has a constructor with parameters");

  const uses = usesOn(owner);
  for (const use of uses) {
    if (use.name !== "Exclude") leave(`has @${use.name} on the class`);
    optionsAt(use, 0, []);
    if (heritage.kind === "class" || owner.getDerivedClasses().length > 0)
      leave("has @Exclude on the class, and a base or a subclass");
  }
  port.edits.push(...uses.map(({ node }) => remove(node)));

  if (heritage.kind === "class") {
    port.needs.add(heritage.base);
    for (const { callee, replacement } of heritage.steps)
      port.edits.push(replace(callee, spelling.name(replacement)));
  }
  return uses.length > 0;
}

/** Gives the checks that each redeclared member has from the base. One that has none is omitted from it. */
function portBase(owner: ClassDeclaration, members: ReadonlyMap<string, Inherited>, port: Port) {
  const carriedWith = (hasClassChecks: boolean) =>
    new Map(
      [...members].flatMap(([name, inherited]) => {
        const own = owner.getProperty(name);
        return own ? [[name, about(name, () => carriedTo(own, inherited, hasClassChecks))]] : [];
      }),
    );
  const omittedOf = (all: ReadonlyMap<string, unknown>) =>
    [...all.keys()].filter((it) => !all.get(it));
  const wasMapped = isMapped(owner);
  const isDerived = wasMapped || omittedOf(carriedWith(true)).length > 0;
  const carried = carriedWith(!isDerived);
  // Omitting any member also drops the base's checks of the class, which may be all that conflicts.
  const omitted = omittedOf(wasMapped ? carried : carriedWith(true));
  for (const name of omitted) carried.delete(name);

  const spelling = spellingAt(owner);
  const base = owner.getExtends();
  if (base && omitted.length > 0) {
    const names = omitted.map((name) => spelling.quote(name)).join(", ");
    port.edits.push(
      editOf(base, base.getStart(), base.getStart(), `${spelling.name("omit")}(`),
      editOf(base, base.getEnd(), base.getEnd(), `, [${names}])`),
    );
    if (!wasMapped)
      port.differences.push({
        subject: nameOf(owner),
        text: "replaces rules of its base, so it now extends omit(..) of that, and is no instance of it",
      });
  }

  for (const [name, inherited] of members) {
    const own = owner.getProperty(name);
    if (isDerived && !own) port.checks.push(...about(name, () => classChecksOf(inherited, owner)));
    if (revivesRules(inherited, own))
      leave(`${name} has rules in two bases, and class-validator applies those of both`);
    const isLost = omitted.includes(name) || passesPartial(inherited, !!own);
    if (isLost && hasDefault(inherited) && !own?.hasInitializer())
      port.differences.push({
        subject: `${nameOf(owner)}.${name}`,
        text: "no longer gets its default from the base",
      });
  }
  return carried;
}

/** A mapped type has its source's members, but not its checks of the class, so it gets those anew. */
function classChecksOf(inherited: Inherited, owner: ClassDeclaration): readonly string[] {
  const { member, earlier } = inherited;
  const file = owner.getSourceFile();
  const { kept, onMember } = memberRules(member, applyingTo(member, earlier), file);
  const needsClassRule = kept.some(({ node }) => !onMember.has(node));
  return memberRules(member, { ...applyingThrough(inherited), needsClassRule }, file).onClass;
}

const hasDefault = ({ member, earlier }: Inherited): boolean =>
  member.hasInitializer() || (!!earlier && hasDefault(earlier));

/** A class that declares the member again answers for all declarations above, up to one with a default. */
const passesPartial = ({ member, via, earlier }: Inherited, isOwn: boolean): boolean =>
  via.includes("partial") ||
  (isOwn && !!earlier && !member.hasInitializer() && passesPartial(earlier, isOwn));

/** Puts the subject in front of a reason. */
function about<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unportable) leave(`${subject} ${error.message}`);
    throw error;
  }
}
