import type { DecodeOptions, Issue, Schema } from 'tagpipe'

export function issuesOf(schema: Schema, input: unknown, options?: DecodeOptions): readonly Issue[] {
  const result = schema.decode(input, options)
  return result._tag === 'Left' ? result.left : []
}

export const codesOf = (schema: Schema, input: unknown, options?: DecodeOptions): string[] =>
  issuesOf(schema, input, options).map(({ code }) => code)

/** Each issue as `path:code`. */
export const failuresOf = (schema: Schema, input: unknown, options?: DecodeOptions): string[] =>
  issuesOf(schema, input, options).map(({ path, code }) => `${path.join('.')}:${code}`)

export const messagesOf = (schema: Schema, input: unknown): string[] =>
  issuesOf(schema, input).map(({ message }) => message)

export function outputOf(schema: Schema, input: unknown, options?: DecodeOptions): unknown {
  const result = schema.decode(input, options)
  if (result._tag === 'Left') throw new Error(JSON.stringify(result.left))
  return result.right
}
