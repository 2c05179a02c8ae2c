/**
 * Spells what a class says of itself, which is how it serves subclasses and other markers once its
 * decorators are gone:
 *
 *     layer.field("#width", "number", Property("width"), { get: (o) => o.#width, set: .. });
 */
import type {
  Declared,
  Member,
  Notes,
  OriginClass,
  OurDecorator,
  Parameter,
  Tag,
} from "../model/origin-class.js";
import type { ParameterFacts } from "../model/plan.js";
import type { Code, NamespaceImport } from "../model/source.js";
import { primitiveOf } from "../model/types.js";
import type { ShapeTable } from "./shapes.js";
import { array, data, join, list, literal, record } from "./text.js";

/** Where a class's shapes go: to the top level of its file, or beside the class itself. */
export interface ShapeTables {
  readonly top: ShapeTable;
  readonly local: ShapeTable;
}

export class Description {
  readonly imports: NamespaceImport[] = [];
  /** The decorators that a static block evaluates, in source order. */
  readonly captured: readonly OurDecorator[];
  private readonly decorators: ReadonlyMap<number, OurDecorator>;

  /** `layer` is the name of the method's parameter. */
  constructor(
    private readonly origin: OriginClass,
    private readonly layer: string,
    private readonly shapes: ShapeTables,
    private readonly facts: ParameterFacts,
  ) {
    const { decorators } = origin.syntax;
    this.decorators = new Map(decorators.map((each) => [each.span.start, each]));
    this.captured = decorators.filter(({ fate }) => fate === "captured");
  }

  statements(): Code[] {
    const { id, after, spellings, tags, parameters, members, unannotated, others, borrowed } =
      this.origin;
    const identity = [id, after, spellings.length > 0 ? spellings : undefined];
    const given = identity.slice(0, identity.findLastIndex(Boolean) + 1);
    const own = [...members, ...unannotated, ...(members.length > 0 ? others : [])];
    return [
      this.call(
        "id",
        given.map((each) => [each ? literal(each) : "undefined"]),
      ),
      ...(this.origin.doc ? [this.call("doc", [[literal(this.origin.doc)]])] : []),
      ...(this.tags(tags).length > 0 ? [this.call("annotations", this.tags(tags))] : []),
      ...(parameters
        ? [
            this.call(
              "parameters",
              parameters.map((each) =>
                this.parameter(each, this.facts.isUnrelated(each) && "unrelated: true"),
              ),
            ),
          ]
        : []),
      ...borrowed.flatMap((group, at) => group.map((member) => this.member(member, at))),
      ...own
        .toSorted((a, b) => a.span.start - b.span.start)
        .map((each) => ("kind" in each ? this.member(each as Member) : this.place(each))),
    ];
  }

  call(method: string, args: readonly Code[]): Code {
    return [`${this.layer}.${method}(`, ...join(args, ", "), ");"];
  }

  private place({ name, isStatic }: OriginClass["others"][number]): Code {
    return this.call("field", [
      [literal(name)],
      ...(isStatic ? [["undefined, [], { static: true }"]] : []),
    ]);
  }

  /** `group` is set for a base's `named` member. */
  private member(member: Member, group?: number): Code {
    const { name, kind, isHidden, isReadable, isReadonly, declared, parameters } = member;
    const isOwn = group === undefined;
    const kept = isOwn ? member.tags.filter((tag) => this.isKept(tag)) : [];
    const tags = [
      ...(isOwn ? this.tags(member.tags) : member.tags.map(({ code }) => code)),
      ...(member.stated ? [[member.stated]] : []),
    ];
    const isRouted = kind === "method" || this.isNarrowed(parameters[0]);
    const listsParameters = isRouted ? parameters.length > 0 : parameters[0]?.declared !== declared;
    const isOwnHidden = isHidden && !member.isInherited;
    const called = member.callable?.method?.parameters;
    const details = record([
      member.isStatic && "static: true",
      isReadonly && "readonly: true",
      !isHidden && !isReadable && "writeonly: true",
      kind === "accessor" && member.hasDefault && "hasDefault: true",
      member.isInherited && "inherited: true",
      ...this.notes(member),
      listsParameters && [
        "parameters: ",
        ...array(parameters.map((each) => (isRouted ? this.routed(each) : this.parameter(each)))),
      ],
      called && ["call: ", ...array(called.map((each) => this.routed(each)))],
      kept.length > 0 && `kept: ${list(kept.map(({ annotation }) => annotation))}`,
      !isOwn && `borrowed: ${group}`,
      isOwnHidden && isReadable && `get: (o) => o.${name}`,
      isOwnHidden &&
        (kind === "field" || !isReadonly) &&
        kind !== "method" &&
        `set: (o, v) => o.${name} = v`,
    ]);
    const args = [
      this.nameOf(member),
      this.type(declared),
      tags.length === 1 ? tags[0]! : array(tags),
      details,
    ];
    const count = details.length > 0 ? 4 : tags.length > 0 ? 3 : 2;
    return this.call(kind === "field" && !member.hasDefault ? "blank" : kind, args.slice(0, count));
  }

  private nameOf({ name, computed }: Member): Code {
    if (!computed) return [literal(name)];
    const at = [...this.origin.syntax.capturedKeys].sort((a, b) => a - b).indexOf(computed.start);
    return at < 0 ? [computed] : [`${this.layer}.keys[${at}]`];
  }

  private isKept({ span }: Tag): boolean {
    return this.decorators.get(span.start)?.fate === "kept";
  }

  private tags(tags: readonly Tag[]): Code[] {
    return tags
      .filter((tag) => tag.code.length > 0 && !this.isKept(tag))
      .map(({ span, code }) => {
        const decorator = this.decorators.get(span.start);
        return decorator?.fate === "captured"
          ? [`${this.layer}.tags[${this.captured.indexOf(decorator)}]`]
          : code;
      });
  }

  /** Whether a field's token and choices would mislead a converter: for `true`, a brand or `string | number`. */
  private isNarrowed(value: Parameter | undefined): boolean {
    if (!value || value.declared.choices) return false;
    const { token } = value.declared;
    const accepts = !token || primitiveOf(token) ? (this.facts.accepts(value) ?? []) : [];
    return accepts.some((each) =>
      token
        ? typeof each === "object"
        : typeof each === "string" && /string|number|boolean|bigint/.test(each),
    );
  }

  /** A parameter that the rules of `args` may feed. */
  private routed(parameter: Parameter): Code {
    const accepts = this.facts.accepts(parameter);
    return this.parameter(parameter, accepts && `accepts: ${data(accepts)}`);
  }

  private notes({ constant, doc }: Notes) {
    const { top } = this.shapes;
    return [constant && `default: ${top.shared(constant)}`, doc && `doc: ${literal(doc)}`];
  }

  private parameter(parameter: Parameter, fact?: string | false): Code {
    const { name, declared, optional, rest, tags } = parameter;
    const codes = this.tags(tags);
    return record([
      `name: ${literal(name ?? "")}`,
      ["type: ", ...this.type(declared)],
      optional && "optional: true",
      rest && "rest: true",
      fact,
      ...this.notes(parameter),
      codes.length > 0 && ["tags: ", ...array(codes)],
    ]);
  }

  private type(declared: Declared): Code {
    const { token, text, optional, choices, choiceNames, reference, shape } = declared;
    const { top, local } = this.shapes;
    const builtIn = token?.id === "any" ? "any" : primitiveOf(token);
    if (builtIn === text && !optional && !shape) return [literal(text)];
    if (reference?.import) this.imports.push(reference.import);
    return record([
      builtIn ? `token: "${builtIn}"` : reference && ["token: () => ", ...reference.code],
      builtIn !== text && `text: ${top.shared(literal(text))}`,
      optional && "optional: true",
      choices && `choices: ${top.shared(list(choices))}`,
      choiceNames && `choiceNames: ${top.shared(list(choiceNames))}`,
      shape && ["shape: ", ...(declared.isShapeLocal ? local : top).reference(shape)],
    ]);
  }
}
