export { annotation } from "./annotations/annotation.js";
export type {
  Annotation,
  AnnotationWithArgs,
  AppliedAnnotation,
  BareAnnotation,
} from "./annotations/annotation.js";
export { combine, type CombinedAnnotation } from "./annotations/combine.js";
export { named } from "./annotations/named.js";
export { Types, type TypesDecorator } from "./annotations/types.js";

export { wrapper, type WrapperBuilder } from "./markers/wrapper.js";
export type { Marker, MarkerOptions, Origin, OriginOf } from "./markers/marker.js";
export { isCompiled } from "./compiled/is-compiled.js";

export type { Binding, BindingOptions, None } from "./bindings/binding.js";
export { assignAll } from "./bindings/assign-all.js";
export { callAll } from "./bindings/call-all.js";
export { custom, type CustomBinding } from "./bindings/custom.js";
export { annotationArgs, memberName, memberType } from "./bindings/describe.js";
export { eachOf } from "./bindings/each-of.js";
export { constant, origin } from "./bindings/fixed-results.js";
export { fromValues } from "./bindings/from-values.js";
export { skip } from "./bindings/keyed.js";
export { listOf } from "./bindings/list-of.js";
export { mapOf } from "./bindings/map-of.js";
export { member } from "./bindings/member.js";
export { property } from "./bindings/property.js";
export { setter } from "./bindings/setter.js";
export { valuesOf } from "./bindings/values-of.js";

export { introspect } from "./introspection/class-info.js";
export type { ClassInfo, MemberInfo, ParameterInfo } from "./introspection/info.js";
export type { MemberType } from "./introspection/member-type.js";
export type { Shape } from "./members/shape.js";

export { converters } from "./converters/converters.js";
export type { ArgumentConversion, Converters, ResultConversion } from "./converters/converters.js";
export { Void, type Class, type Token, type VoidToken } from "./converters/token.js";

export type { ArgumentRule } from "./arguments/argument-rule.js";
export { fixed, param } from "./arguments/param-fixed.js";
export {
  parameterAt,
  parameterNamed,
  parameterOfType,
  parameterWith,
} from "./arguments/filters.js";
export { computed, parameterWhere } from "./bindings/own-rules.js";
export type { ParameterFilter } from "./arguments/filters.js";

export { implementations } from "./implementations/implementations.js";
export type { Factory, Implementations } from "./implementations/implementations.js";
export { Convertible } from "./implementations/convertible.js";
export { assertEquivalent, findDifference } from "./implementations/equivalence.js";
export type { Difference, EquivalenceCheck, Operation } from "./implementations/equivalence.js";
export { Observer } from "./implementations/observers.js";

export { WeakRegistry } from "./weak-registry.js";
export { WrapsmithError } from "./errors.js";
