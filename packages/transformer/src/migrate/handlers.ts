/** Finds the classes that Nest's handlers take and give. */
import { SyntaxKind, type ClassDeclaration, type Node, type ParameterDeclaration } from "ts-morph";
import { classesIn, describe } from "./declared.js";
import { calleeOf } from "./decorators.js";
import type { App } from "./nest.js";
import { originOf, placeOf } from "./origins.js";

export interface Taken {
  readonly owner: ClassDeclaration;
  readonly isQuery: boolean;
  /** Why `JsonPipe` would not check it as it was checked. */
  readonly obstacle?: string;
}

const sources = ["Body", "Query", "Param"];

export function readHandlers(classes: readonly ClassDeclaration[], app: App) {
  const taken: Taken[] = [];
  const given: ClassDeclaration[] = [];
  for (const method of classes.flatMap((owner) => owner.getMethods())) {
    if (method.getDecorators().length === 0) continue;
    if (app.hasSerializer) given.push(...classesIn(method.getReturnType(), method));
    for (const parameter of method.getParameters()) {
      const [decorator] = parameter.getDecorators();
      const origin = decorator && originOf(calleeOf(decorator));
      // A pipe passes over what the project's own decorators give, such as the current user.
      if (!origin) continue;
      const at = `@${origin.name} at ${placeOf(parameter)}`;
      const obstacle =
        origin.from !== "@nestjs/common" || !sources.includes(origin.name)
          ? `${at} takes it, which is not a body, a query or a route's parameters`
          : !describe(parameter.getType()).owner
            ? `${at} takes it inside another type, which ValidationPipe does not check`
            : (app.pipeObstacle ??
              (app.pipes.some((pipe) => serves(pipe, parameter))
                ? undefined
                : `${at} takes it, and no ValidationPipe was found for that`));
      for (const owner of classesIn(parameter.getType(), parameter))
        taken.push({ owner, isQuery: origin.name !== "Body", obstacle });
    }
  }
  return { taken, given };
}

function serves(pipe: Node, parameter: ParameterDeclaration): boolean {
  const decorator = pipe.getFirstAncestorByKind(SyntaxKind.Decorator);
  if (!decorator || decorator.getName() === "Module") return true;
  const decorated = decorator.getParent();
  return [parameter, ...parameter.getAncestors()].includes(decorated);
}
