/** For hosts that are handed files one by one, and are never told that a build starts. */
import { Modules, type CompiledModule } from "./modules.js";

/** Files that are asked for within this many milliseconds count as one build. */
const quietTime = 25;

export class UnwatchedModules extends Modules {
  private lastAnswer = 0;

  override compile(path: string, text: string, query?: string): CompiledModule | undefined {
    if (performance.now() - this.lastAnswer > quietTime) this.invalidate();
    const compiled = super.compile(path, text, query);
    if (compiled) this.lastAnswer = performance.now();
    return compiled;
  }
}
