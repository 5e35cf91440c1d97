/** A mistake in a schema's definition or in the options of a decode. Data never causes one. */
export class SchemaError extends Error {
  override name = 'SchemaError'
}
