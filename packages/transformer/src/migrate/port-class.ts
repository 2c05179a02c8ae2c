/** Ports one class: its marker, what it extends, and each member. */
import { Node, type ClassDeclaration } from "ts-morph";
import { isCheck, optionsAt, usesOn } from "./decorators.js";
import { heritageOf, inheritedBy } from "./heritage.js";
import { leave, replace, Unportable, type PipeSettings, type Port, type Role } from "./model.js";
import { nameOf } from "./origins.js";
import { portMember } from "./port-member.js";
import { isLax } from "./presence.js";
import { insertBefore, remove, spellingAt } from "./spelling.js";

/** Throws `Unportable` with the reason to leave the class. */
export function portClass(owner: ClassDeclaration, role: Role, settings: PipeSettings): Port {
  const port: Port = { edits: [], differences: [], needs: new Set(), retyped: [], checks: [] };
  const name = nameOf(owner);
  const differs = (text: string) => port.differences.push({ subject: name, text });
  const isOptIn = about("it", () => portHead(owner, role, port));

  const inherited = inheritedBy(owner);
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
      const context = { role, settings, isOptIn, inherited: inherited.get(member.getName()) };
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
  for (const [name, { member, via }] of inheritedBy(owner)) {
    const isPartial = via.includes("partial");
    const mayBeMissing = usesOn(member).some((use) => use.name === "IsOptional");
    // `pick` and `omit` drop the check of the class that refuses null for such a member.
    if (
      via.length > 0 &&
      !isPartial &&
      isLax(member) &&
      !mayBeMissing &&
      usesOn(member).some(isCheck)
    )
      leave(`takes ${name} from a mapped type, which would let null pass`);
    if (isPartial && member.hasInitializer() && !owner.getProperty(name)?.hasInitializer())
      port.differences.push({
        subject: `${nameOf(owner)}.${name}`,
        text: "no longer gets its default, since a partial has only the keys that were given",
      });
  }
  return uses.length > 0;
}

/** Puts the subject in front of a reason. */
function about<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unportable) leave(`${subject} ${error.message}`);
    throw error;
  }
}
