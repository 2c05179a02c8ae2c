/** Wraps Next's config. `next start` loads it too, where development packages may be absent. */
import { configPattern } from "./bundlers.js";
import { ConfigModule } from "./config-module.js";
import type { Draft } from "./draft.js";
import { commandsOf } from "./scripts.js";

export function setUpNext(draft: Draft): void {
  const specifier = `${draft.name}/next`;
  const files = draft.find(configPattern("next"));
  if (files.length === 0 && commandsOf(draft, "next").length === 0) return;
  draft.hasTools = true;
  const subject = { what: "the plugin", compiles: true };
  if (files.length === 0) {
    const text = `${wrapper(specifier, false)}\n\nexport default withWrapsmith({});\n`;
    draft.write({ ...subject, file: "next.config.mjs" }, text);
  }
  for (const file of files) {
    const module = ConfigModule.of(draft, file);
    const imported = module.nameOf(specifier);
    const declaration = wrapper(specifier, /ts$/.test(file), imported);
    if (imported && module.uses(specifier)) {
      if (draft.isInProduction) continue;
      module.replace(module.importOf(specifier)!, declaration);
      draft.write(
        { file, what: `the plugin, in a form that "next start" does not load` },
        module.text,
      );
    } else if (!module.uses(specifier)) {
      if (module.wrapExport(imported ?? "withWrapsmith")) {
        if (imported) module.replace(module.importOf(specifier)!, declaration);
        else module.addAfterImports(`\n${declaration}`);
        draft.write({ ...subject, file }, module.text);
      } else
        draft.ask(
          { ...subject, file },
          ...declaration.split("\n"),
          "export default withWrapsmith(config);",
        );
    }
  }
}

function wrapper(specifier: string, isTyped: boolean, name = "withWrapsmith"): string {
  const [object, string] = isTyped ? [": object", ": string"] : ["", ""];
  return `// Wrapsmith is loaded only to build, so that "next start" runs without it.
const ${name} = (config${object}) => async (phase${string}, context${object}) => {
  const given = await (typeof config === "function" ? config(phase, context) : config);
  if (phase === "phase-production-server") return given;
  return (await import("${specifier}")).default(given);
};`;
}
