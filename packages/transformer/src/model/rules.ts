/**
 * The rules that the planner shares with the runtime. The bundler copies them in, so the published
 * transformer does not depend on the runtime.
 */
export * from "../../../runtime/src/rules/conversion.js";
export * as texts from "../../../runtime/src/rules/messages.js";
export * from "../../../runtime/src/rules/routing.js";
export * from "../../../runtime/src/rules/selection.js";
export * as json from "../../../runtime/src/rules/json.js";
