import { formatPath } from '../../../src/index.js'
import { type JsonSchema, toJsonSchema, type Unsupported } from '../../json-schema/index.js'
import type { Built } from '../readers/structs/builder.js'
import type { Definition } from '../readers/structs/definition.js'
import { isPlainObject } from '../translate/recipe-parts.js'
import type { Project } from '../readers/project.js'
import { gapLine, NOTICE } from './doc.js'
import { namesOf } from './typescript.js'

/** Keywords whose values are data, in which a `$ref` is just a key. */
const DATA = ['const', 'enum', 'default', 'examples']

/** A schema that has moved from the root of its document to `home`, with its references following. */
function moved(part: unknown, home: string, isProperties = false): unknown {
  if (Array.isArray(part)) return part.map((item) => moved(item, home))
  if (!isPlainObject(part)) return part
  const entries = Object.entries(part).map(([key, value]) => {
    if (isProperties) return [key, moved(value, home)]
    if (key === '$ref') return [key, home + String(value).slice(1)]
    return [key, DATA.includes(key) ? value : moved(value, home, key === 'properties')]
  })
  return Object.fromEntries(entries)
}

const annotated = (schema: unknown, doc: string, marks: readonly string[]): unknown => ({
  ...(doc !== '' && { description: doc }),
  ...(marks.length > 0 && { $comment: marks.map((mark) => `tagpipe: ${mark}`).join('\n') }),
  ...(schema as object),
})

function documented(schema: JsonSchema, { definition, keys, marks }: Built): unknown {
  const properties = Object.entries(schema.properties ?? {}).map(([key, value]) => {
    const notes = keys?.get(key)
    return [key, notes && isPlainObject(value) ? annotated(value, notes.doc, notes.marks) : value]
  })
  const whole = properties.length > 0 ? { ...schema, properties: Object.fromEntries(properties) } : schema
  return annotated(whole, definition.doc, marks)
}

/** One document, with each exported schema under `$defs`. A single type that was asked for is also its root. */
export function jsonSchemaOf(project: Project, root: Definition | undefined): string {
  const names = namesOf(project)
  const pointerTo = (definition: Definition): string => `#/$defs/${encodeURIComponent(names.of(definition))}`
  const leftOut = project.gaps()
  const entries = project.builder.built
    .filter(({ definition }) => definition.owner)
    .map((built) => {
      const { definition, schema } = built
      const gaps: Unsupported[] = []
      const body = toJsonSchema(schema, { unsupported: (gap) => gaps.push(gap) })
      delete body.$schema
      const lost = gaps.map(({ name, path }) =>
        path.length > 0 ? `${name} at ${formatPath(path).replaceAll('["*"]', '[*]')}` : name,
      )
      const message = `JSON Schema cannot express all of ${definition.name}, and accepts more: ${lost.join(', ')}`
      if (lost.length > 0)
        project.builder.leave(built, {
          code: 'go-only',
          place: definition.place,
          message,
          mend: 'the TypeScript format checks these',
        })
      const left = leftOut.of(definition).map((gap) => gapLine(gap, project))
      const marks = [...built.marks, ...left, ...(lost.length > 0 ? [message] : [])]
      return [
        names.of(definition),
        documented(moved(body, pointerTo(definition)) as JsonSchema, { ...built, marks }),
      ]
    })
  const document = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    $comment: NOTICE,
    ...(root && { $ref: pointerTo(root) }),
    $defs: Object.fromEntries(entries),
  }
  return `${JSON.stringify(document, null, 2)}\n`
}
