import * as v from 'tagpipe'

/** The value that a query string gives, or one line for each issue. */
export function read(schema: v.Schema, query: string, options?: v.FormOptions): unknown {
  const result = v.form(schema, options).decode(new URLSearchParams(query))
  return result._tag === 'Right' ? result.right : v.report(result.left).split('\n')
}

/** The same for a form of one field, `a`. */
export const readField = (a: v.Schema, query: string, options?: v.FormOptions): unknown =>
  read(v.object({ a }), query, options)
