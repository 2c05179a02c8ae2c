/** Finds the classes that Nest's handlers take and give. */
import {
  SyntaxKind,
  type ClassDeclaration,
  type Decorator,
  Node,
  type ParameterDeclaration,
} from "ts-morph";
import { classesIn, describe } from "./declared.js";
import { calleeOf } from "./decorators.js";
import type { App } from "./nest.js";
import { originOf, placeOf, resolved } from "./origins.js";

export interface Taken {
  readonly owner: ClassDeclaration;
  readonly isQuery: boolean;
  /** Why `JsonPipe` would not check it as it was checked. */
  readonly obstacle?: string;
}

const sources = ["Body", "Query", "Param"];
/** Nest runs no pipe on what these give. */
const unpiped = [
  "Req",
  "Request",
  "Res",
  "Response",
  "Next",
  "Headers",
  "Session",
  "Ip",
  "HostParam",
];

export function readHandlers(classes: readonly ClassDeclaration[], app: App) {
  const taken: Taken[] = [];
  const given: ClassDeclaration[] = [];
  for (const method of classes.flatMap((owner) => owner.getMethods())) {
    if (method.getDecorators().length === 0) continue;
    if (app.hasSerializer) given.push(...classesIn(method.getReturnType(), method));
    for (const parameter of method.getParameters()) {
      const decorator = parameter.getDecorators().find((each) => !isPassedOver(each, app));
      if (!decorator) continue;
      const obstacle = obstacleAt(parameter, decorator, app);
      const isQuery = originOf(calleeOf(decorator))?.name !== "Body";
      for (const owner of classesIn(parameter.getType(), parameter))
        taken.push({ owner, isQuery, obstacle });
    }
  }
  return { taken, given };
}

/** A pipe with known options does not check what `createParamDecorator` gives, such as the user. */
function isPassedOver(decorator: Decorator, app: App): boolean {
  const origin = originOf(calleeOf(decorator));
  if (origin?.from === "@nestjs/common" && unpiped.includes(origin.name)) return true;
  const made = resolved(calleeOf(decorator));
  const maker = Node.isCallExpression(made) ? originOf(made.getExpression()) : undefined;
  return maker?.name === "createParamDecorator" && !app.pipeObstacle;
}

function obstacleAt(parameter: ParameterDeclaration, decorator: Decorator, app: App) {
  const origin = originOf(calleeOf(decorator));
  const takes = `@${decorator.getName()} at ${placeOf(parameter)} takes it`;
  if (origin?.from !== "@nestjs/common" || !sources.includes(origin.name))
    return `${takes}, which is not Nest's @Body, @Query or @Param`;
  if (!describe(parameter.getType()).owner)
    return `${takes} inside another type, which ValidationPipe does not check`;
  if (app.pipeObstacle || app.pipes.some((pipe) => serves(pipe, parameter)))
    return app.pipeObstacle;
  return `${takes}, and no ValidationPipe was found for that`;
}

function serves(pipe: Node, parameter: ParameterDeclaration): boolean {
  const decorator = pipe.getFirstAncestorByKind(SyntaxKind.Decorator);
  if (!decorator || decorator.getName() === "Module") return true;
  const decorated = decorator.getParent();
  return [parameter, ...parameter.getAncestors()].includes(decorated);
}
