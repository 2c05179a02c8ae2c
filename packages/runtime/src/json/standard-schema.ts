/** The parts of Standard Schema 1.1 (standardschema.dev) that `@Check` takes and `schemaOf` gives. */

export type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

export type JsonSchema = Record<string, unknown>;

export interface JsonSchemas {
  readonly input: (options: { readonly target: string }) => JsonSchema;
  readonly output: (options: { readonly target: string }) => JsonSchema;
}

export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
}

/** What `schemaOf` gives: a Standard Schema that is also a Standard JSON Schema. */
export type Schema<Output> = StandardSchema<Output> & {
  readonly "~standard": { readonly jsonSchema: JsonSchemas };
};
