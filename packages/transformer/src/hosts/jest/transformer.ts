import { TsJestTransformer, type ConfigSet, type TsJestTransformOptions } from "ts-jest";
import { Compiler } from "./compiler.js";

export class Transformer extends TsJestTransformer {
  protected override _createCompiler(config: ConfigSet, files: Map<string, string>): void {
    this._compiler = new Compiler(config, files);
  }

  override getCacheKey(text: string, path: string, options: TsJestTransformOptions): string {
    const key = super.getCacheKey(text, path, options);
    if (!(this._compiler instanceof Compiler)) {
      throw new Error(
        `ts-jest shares one compiler among a project's transforms, and a plain "ts-jest" entry ` +
          `came first. Use "@wrapsmith/transformer/jest" for all of them.`,
      );
    }
    return key + this._compiler.fingerprint(text, path, options.cacheFS);
  }
}
