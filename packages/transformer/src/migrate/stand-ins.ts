/** Types for the packages that ported code imports, for a project that has not installed them yet. */
import { ts, type Project } from "ts-morph";
import { asInstalled } from "./packages.js";

const test = "(value: any) => unknown";
const derived = (parameters: string, instance: string) =>
  `<T, K extends keyof T>(source: { prototype: T }${parameters}): new () => ${instance};`;

const standIns: Record<string, string> = {
  "@wrapsmith/runtime/json": `{
    export const Json: any;
    export function Field(options?: { [option: string]: string | false | readonly string[] | (${test}) }): any;
    export function Check(schema: { "~standard": unknown }): any;
    export function Check(test: ${test}, message?: string): any;
    export function decode<T>(owner: { prototype: T }, data: unknown, options: object): T;
    export function encode(list: readonly unknown[], options?: object): unknown[];
    export function encode(value: object, options?: object): Record<string, unknown>;
    export function partial${derived("", "Partial<T>")}
    export function pick${derived(", names: readonly K[]", "Pick<T, K>")}
    export function omit${derived(", names: readonly K[]", "Omit<T, K>")}
  }`,
  "@wrapsmith/runtime/nest": `{
    export const JsonPipe: new (options?: import("@nestjs/common").ValidationPipeOptions & { nulls?: string }) => any;
    export const JsonSerializer: any, documentJson: any;
  }`,
  validator: ";",
  zod: ";",
};

export function addStandIns(project: Project, folder: string): void {
  const file = `${folder}/wrapsmith-stand-ins.d.ts`;
  const hasTypes = (module: string) => {
    const host = project.getModuleResolutionHost();
    const { resolvedModule } = ts.resolveModuleName(
      module,
      file,
      project.getCompilerOptions(),
      host,
    );
    return resolvedModule?.extension.endsWith("ts");
  };
  const missing = Object.entries(standIns)
    .map(([module, body]) => [asInstalled(module, folder), body] as const)
    .filter(([module]) => !hasTypes(module));
  const text = missing.map(([module, body]) => `declare module "${module}" ${body}`).join("\n");
  project.createSourceFile(file, text, { overwrite: true });
}
