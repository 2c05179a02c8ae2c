// Constructor injection by type, with no parameter decorators and no reflect-metadata.
import { annotation, introspect, type Class } from "@wrapsmith/runtime";

type Scope = "singleton" | "transient";

export const Injectable = annotation("Injectable")
  .taking<[scope?: Scope]>()
  .on("class")
  .withTypes();

export class Container {
  readonly #singletons = new Map<Class, unknown>();

  /** Stands in for a class, such as an abstract one. */
  provide<T extends object>(token: Class<T>, value: T): this {
    this.#singletons.set(token, value);
    return this;
  }

  get<T extends object>(token: Class<T>, needers: readonly Class[] = []): T {
    if (this.#singletons.has(token)) return this.#singletons.get(token) as T;
    const path = [...needers, token];
    const fail = (why: string) => new Error(`${path.map(({ name }) => name).join(" -> ")}: ${why}`);
    if (needers.includes(token)) throw fail("these need each other");

    const info = introspect(token);
    // A subclass's own annotation comes last, and so beats its base's.
    const args = info.argsOf(Injectable).at(-1);
    if (!args) throw fail("it is not @Injectable, and was not provided");

    const values = info.parameters.map(({ name, type: { shape }, optional }) => {
      if (shape.kind === "class") return this.get(shape.token, path);
      if (!optional) throw fail(`the type of ${name} is no class`);
      return undefined;
    });
    const made = info.construct(...values);
    if (args[0] !== "transient") this.#singletons.set(token, made);
    return made;
  }
}
