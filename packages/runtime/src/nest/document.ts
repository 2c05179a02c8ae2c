/** Finds the `@Json` classes that an app's controllers take and give. */
import type { INestApplicationContext } from "@nestjs/common";
import { ModulesContainer } from "@nestjs/core";
import type { Class } from "../converters/token.js";
import { descriptorsOf } from "../json/model/accessors.js";
import { isJsonClass } from "../json/model/shapes.js";
import type { JsonOptions } from "../json/options.js";
import { describeModel } from "./models.js";
import { keys, pluginMetadataOf, store, type Metadata } from "./swagger-metadata.js";

/** Give it the options that you give `JsonPipe`, so that the document agrees with it. */
export interface DocumentJsonOptions extends JsonOptions {
  /** The classes that you give `createDocument` under this name. */
  readonly extraModels?: readonly Class[];
}

/**
 * Lets Swagger describe the app's `@Json` classes. Call it before `SwaggerModule.createDocument`.
 *
 * @example
 * ```ts
 * documentJson(app);
 * const document = SwaggerModule.createDocument(app, config);
 * ```
 */
export function documentJson(
  app: INestApplicationContext,
  options: DocumentJsonOptions = {},
): void {
  const described = new Map<Class, Class[]>();
  const referredBy = (root: Class) =>
    described.get(root) ?? described.set(root, describeModel(root, options)).get(root)!;

  for (const { controllers } of app.get(ModulesContainer).values()) {
    for (const { metatype } of controllers.values()) {
      const controller = metatype as Class;
      const roots = jsonClassesIn([typesOfController(controller), options.extraModels]);
      const models = [...extraModelsOf(controller), ...roots.flatMap(referredBy)];
      store.defineMetadata(keys.extraModels, models, controller);
    }
  }
}

const extraModelsOf = (target: object) =>
  store.getMetadata<Class[]>(keys.extraModels, target) ?? [];

/** The types that Swagger's decorators on a class or method name. */
function documentedOn(target: object): unknown[] {
  const entries = [keys.responses, keys.parameters].flatMap((key) =>
    Object.values(store.getMetadata<Record<string, Metadata>>(key, target) ?? {}),
  );
  return [extraModelsOf(target), entries.map((each) => each?.type)];
}

function typesOfController(controller: Class): unknown[] {
  const ofMethods = Array.from(descriptorsOf(controller), ([name, descriptor]) => {
    const { value } = descriptor as { value?: unknown };
    if (typeof value !== "function" || typeof name !== "string") return [];
    return [
      store.getMetadata("design:paramtypes", controller.prototype, name),
      documentedOn(value),
    ];
  });
  return [documentedOn(controller), ofMethods];
}

/** Also those that the properties of other classes lead to. */
function jsonClassesIn(types: unknown): Class[] {
  const seen = new Set<unknown>();
  function visit(type: unknown): void {
    if (Array.isArray(type)) return type.forEach(visit);
    if (typeof type !== "function" || seen.has(type)) return;
    // Swagger knows `type: () => Pet` by the function's name too.
    if (type.name === "type") return visit((type as () => unknown)());
    seen.add(type);
    const { prototype } = type as { prototype?: object };
    if (isJsonClass(type) || !prototype) return;
    const properties = (store.getMetadata<string[]>(keys.names, prototype) ?? []).map((name) =>
      store.getMetadata<Metadata>(keys.property, prototype, name.slice(1)),
    );
    const all = [...properties, ...Object.values(pluginMetadataOf(type))];
    visit([extraModelsOf(type), all.map((each) => each?.type)]);
  }
  visit(types);
  return [...seen].filter(isJsonClass);
}
