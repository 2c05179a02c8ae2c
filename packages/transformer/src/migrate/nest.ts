/** Finds the app's pipes, serializers and Swagger set-up, and the edits that swap them. */
import { Node, SyntaxKind, type SourceFile } from "ts-morph";
import { editOf, replace, type Change, type PipeSettings } from "./model.js";
import { flagOf, optionsOf, originOf, placeOf } from "./origins.js";
import { insertBefore, spellingAt } from "./spelling.js";

export interface App extends Change {
  settings: PipeSettings;
  /** Where pipes are named: one in a decorator serves only what that decorates. */
  readonly pipes: Node[];
  hasSerializer: boolean;
  /** Why no class that a handler takes can be ported. */
  pipeObstacle?: string;
  /** Why no class that is sent can be ported. */
  serializerObstacle?: string;
}

/** These change which rules run or which keys count, in ways that a `@Json` class has not. */
const unportableOptions = [
  ...["groups", "always", "strictGroups", "expectedType", "validateCustomDecorators"],
  ...["skipMissingProperties", "skipNullProperties", "skipUndefinedProperties"],
  ...["validatorPackage", "transformerPackage"],
];

export const isTest = (file: SourceFile) => /[.-](spec|test)\.[cm]?tsx?$/.test(file.getBaseName());

export function readApp(files: readonly SourceFile[]): App {
  const settings = { whitelist: false, convertsImplicitly: false };
  const app: App = { edits: [], differences: [], pipes: [], hasSerializer: false, settings };
  for (const file of files) {
    if (!/ValidationPipe|JsonPipe|Serialize|SwaggerModule/.test(file.getFullText())) continue;
    for (const identifier of file.getDescendantsOfKind(SyntaxKind.Identifier)) {
      if (identifier.getFirstAncestorByKind(SyntaxKind.ImportDeclaration)) continue;
      const parent = identifier.getParent();
      const isQualified =
        Node.isPropertyAccessExpression(parent) && parent.getNameNode() === identifier;
      const node = isQualified ? parent : identifier;
      const name = originOf(node)?.name;
      if (name === "ValidationPipe" || name === "JsonPipe") readPipe(node, name, app);
      if (name === "ClassSerializerInterceptor" || name === "JsonSerializer")
        readSerializer(node, name, app);
      if (name === "SerializeOptions") readSerializerOptions(argumentsAfter(node)?.[0], app);
      if (name === "SwaggerModule") readSwagger(node, app);
    }
  }
  return app;
}

/** The arguments, where the node is called or constructed. */
function argumentsAfter(node: Node): Node[] | undefined {
  const parent = node.getParent();
  const isCall = Node.isCallExpression(parent) || Node.isNewExpression(parent);
  return isCall && parent.getExpression() === node ? parent.getArguments() : undefined;
}

const isInDecorator = (node: Node) => Node.isDecorator(node.getParent()?.getParent());
const isUseClass = (node: Node | undefined) =>
  Node.isPropertyAssignment(node) && node.getName() === "useClass";

function readPipe(node: Node, name: string, app: App): void {
  const args = argumentsAfter(node);
  const obstruct = (text: string) => (app.pipeObstacle ??= `the pipe at ${placeOf(node)} ${text}`);
  if (!args && !isInDecorator(node) && !isUseClass(node.getParent())) {
    if (name === "ValidationPipe")
      obstruct("is extended, or used in a way that migrate cannot swap");
    return;
  }
  const options = optionsOf(args?.[0]);
  const transformOptions = optionsOf(options?.get("transformOptions"));
  const whitelist = flagOf(options?.get("whitelist"));
  const isImplicit = flagOf(transformOptions?.get("enableImplicitConversion"));
  if (!options || !transformOptions || whitelist === undefined || isImplicit === undefined)
    return void obstruct("has computed options");
  const unportable =
    unportableOptions.find((key) => flagOf(options.get(key)) !== false) ??
    [...transformOptions.keys()].find(
      (key) => !["enableImplicitConversion", "exposeDefaultValues"].includes(key),
    );
  if (unportable) return void obstruct(`has the option ${unportable}`);

  if (!isTest(node.getSourceFile())) {
    app.pipes.push(node);
    app.settings = {
      whitelist: app.settings.whitelist || whitelist,
      convertsImplicitly: app.settings.convertsImplicitly || isImplicit,
    };
  }
  if (name === "JsonPipe") return;
  swapPipe(node, args, app);
  if (flagOf(options.get("transform")) !== true && !isTest(node.getSourceFile()))
    app.differences.push({
      subject: placeOf(node),
      text: "the pipe has no transform option, but a handler now gets an instance, with its defaults and converted values",
    });
}

function swapPipe(node: Node, args: Node[] | undefined, app: App): void {
  const spelling = spellingAt(node);
  const pipe = spelling.name("JsonPipe");
  // `@IsOptional()` lets null pass, whatever the declared type.
  const nulls = `nulls: ${spelling.quote("optional")}`;
  const [given] = args ?? [];
  const parent = node.getParentOrThrow();
  if (!given) {
    const made = `new ${pipe}({ ${nulls} })`;
    if (isUseClass(parent)) app.edits.push(replace(parent, `useValue: ${made}`));
    else app.edits.push(replace(args ? parent : node, made));
    return;
  }
  app.edits.push(replace(node, pipe));
  const last = Node.isObjectLiteralExpression(given) ? given.getProperties().at(-1) : undefined;
  if (last) {
    const text = `,${spelling.gapBefore(last)}${nulls}`;
    const comma = last.getNextSiblingIfKind(SyntaxKind.CommaToken);
    const [comment] = comma?.getTrailingCommentRanges() ?? [];
    if (comment)
      app.edits.push(editOf(last, comment.getEnd(), comment.getEnd(), `${text.slice(1)},`));
    else app.edits.push(editOf(last, last.getEnd(), last.getEnd(), text));
  } else app.edits.push(replace(given, `{ ...${given.getText()}, ${nulls} }`));
}

function readSerializer(node: Node, name: string, app: App): void {
  const args = argumentsAfter(node);
  app.hasSerializer = true;
  readSerializerOptions(args?.[1], app);
  if (name === "JsonSerializer") return;
  if (args || isInDecorator(node) || isUseClass(node.getParent()))
    app.edits.push(replace(node, spellingAt(node).name("JsonSerializer")));
  else app.serializerObstacle ??= `the serializer at ${placeOf(node)} cannot be swapped`;
}

function readSerializerOptions(given: Node | undefined, app: App): void {
  const keys = [...(optionsOf(given)?.keys() ?? ["computed"])];
  if (given && keys.some((key) => key !== "groups"))
    app.serializerObstacle ??= `the serializer's options at ${placeOf(given)} are more than groups`;
}

function readSwagger(node: Node, app: App): void {
  const method = node.getParent();
  if (!Node.isPropertyAccessExpression(method) || method.getName() !== "createDocument") return;
  if (node.getSourceFile().getFullText().includes("documentJson")) return;
  const [instance] = argumentsAfter(method) ?? [];
  const statement = node.getFirstAncestor(
    (each) => Node.isBlock(each.getParent()) || Node.isSourceFile(each.getParent()),
  );
  if (!instance || !statement) return;
  const call = `${spellingAt(node).name("documentJson")}(${instance.getText()});`;
  app.edits.push(insertBefore(statement, call));
  app.differences.push({
    subject: placeOf(node),
    text: "Swagger now lists every @Field, with or without @ApiProperty, and writes enums in place. A test that mocks the app has to mock documentJson too",
  });
}
