import type * as v from 'tagpipe'

export function issuesOf(schema: v.Schema, input: unknown): v.Issues {
  const result = schema.decode(input)
  if (result._tag === 'Right') throw new Error('the input was accepted')
  return result.left
}
