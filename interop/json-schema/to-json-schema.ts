import { SchemaError } from '../../src/core/schema-error.js'
import { defOf } from '../../src/define/schema.js'
import { listOf } from '../../src/core/show.js'
import type { Schema } from '../../src/core/types.js'
import { checkWhole } from '../../src/core/fields/linker.js'
import { slotOf } from './describe.js'
import { all, type Formula, type Gap, nullable, type Ref, relaxed } from './formula.js'
import type { Place } from './place.js'
import { render } from './render.js'
import { valueIn } from './slot.js'
import { DIALECTS, rewrite } from './targets.js'
import { type JsonSchema, type JsonSchemaOptions, type Unsupported, UnsupportedError } from './types.js'

function checkOptions({ target, side, unsupported, filters, name }: JsonSchemaOptions): void {
  const choices: [string, unknown, string[]][] = [
    ['target', target, Object.keys(DIALECTS)],
    ['side', side, ['input', 'output']],
    ['unsupported', typeof unsupported === 'function' ? undefined : unsupported, ['throw', 'omit']],
    ['filters', filters, ['respect', 'ignore']],
  ]
  for (const [option, value, allowed] of choices) {
    if (value !== undefined && !allowed.includes(value as string)) {
      throw new SchemaError(`toJsonSchema: ${option} must be ${listOf(allowed, 'or')}, not ${String(value)}`)
    }
  }
  // OpenAPI allows only these in the name of a component, and they need no escaping in a reference.
  if (name !== undefined && !/^[\w.-]+$/.test(name)) {
    throw new SchemaError(`toJsonSchema: the name "${name}" may hold only letters, digits, _, . and -`)
  }
}

/** Each gap once, without the echoes of those that were met at their own place. */
function distinct(gaps: readonly Gap[]): Unsupported[] {
  const direct = gaps.filter(({ echo }) => !echo)
  const lone = gaps.filter(({ echo, name }) => echo && !direct.some((gap) => gap.name === name))
  const entries = [...direct, ...lone].map(
    ({ name, path, reason }) => [JSON.stringify([name, path]), { name, path, reason }] as const,
  )
  return [...new Map(entries).values()]
}

/**
 * The JSON Schema of what a schema accepts, or of what it gives. Throws an `UnsupportedError` that lists whatever
 * JSON Schema cannot express, unless `options.unsupported` says to leave that out.
 */
export function toJsonSchema(schema: Schema, options: JsonSchemaOptions = {}): JsonSchema {
  checkOptions(options)
  const {
    target = 'draft-2020-12',
    side = 'input',
    unsupported = 'throw',
    trigger,
    name = 'Schema',
  } = options
  const { header, convert, home } = DIALECTS[target]
  const def = defOf(schema)
  checkWhole(def, true)

  const gaps: Gap[] = []
  const pointerTo = (key: string): string => ['#', ...home, key].join('/')
  const refs = new Map<string, { readonly key: string; readonly ref: Ref }>()
  const refOf = (ref: Ref): string => {
    const ids = String(ref.definitions.map(({ id }) => id).sort())
    if (!refs.has(ids)) refs.set(ids, { key: refs.size === 0 ? name : `${name}${refs.size + 1}`, ref })
    return pointerTo(refs.get(ids)!.key)
  }
  const write = (formula: Formula): JsonSchema =>
    render(
      relaxed(formula, (gap) => gaps.push(gap)),
      refOf,
    )

  const place: Place = { options, side, trigger, path: [], frames: [], definitions: [] }
  const root = write(valueIn(slotOf(def, place)))
  const definitions = new Map<string, JsonSchema>()
  // Writing one definition can add others, which this loop then reaches.
  for (const { key, ref } of refs.values()) {
    definitions.set(key, write(nullable(false, all(...ref.definitions.map(({ body }) => body())))))
  }

  const left = distinct(gaps)
  if (left.length > 0 && unsupported === 'throw') throw new UnsupportedError(left)
  if (typeof unsupported === 'function') for (const each of left) unsupported(each)

  // Inside an OpenAPI document, `#` is the document and not the schema.
  const self =
    target === 'openapi-3.0'
      ? undefined
      : [...definitions].find(([, body]) => JSON.stringify(body) === JSON.stringify(root))?.[0]
  if (self) definitions.delete(self)
  const finish = (body: JsonSchema): JsonSchema =>
    rewrite(body, (part) => convert(self && part.$ref === pointerTo(self) ? { ...part, $ref: '#' } : part))
  const finished = Object.fromEntries([...definitions].map(([key, body]) => [key, finish(body)]))
  const housed = home.reduceRight<JsonSchema>((inner, key) => ({ [key]: inner }), finished)
  return { ...header, ...finish(root), ...(definitions.size > 0 && housed) }
}
