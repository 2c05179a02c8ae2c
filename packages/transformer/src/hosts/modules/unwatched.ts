/** For hosts that are handed files one by one, and are never told that a build starts. */
import { mayHoldClass, Modules, type CompiledModule } from "./modules.js";

/** Files that are asked for within this many milliseconds count as one build. */
const quietTime = 25;

export class UnwatchedModules extends Modules {
  private lastAnswer = 0;

  private catchUp(): void {
    if (performance.now() - this.lastAnswer > quietTime) this.invalidate();
  }

  override resolveImports(...given: Parameters<Modules["resolveImports"]>) {
    if (!mayHoldClass(given[1])) return undefined;
    this.catchUp();
    const resolving = super.resolveImports(...given);
    this.lastAnswer = performance.now();
    return resolving?.then(() => void (this.lastAnswer = performance.now()));
  }

  override compile(path: string, text: string, query?: string): CompiledModule | undefined {
    this.catchUp();
    const compiled = super.compile(path, text, query);
    if (compiled) this.lastAnswer = performance.now();
    return compiled;
  }
}
