import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { Random } from '../compiler/random.js'
import { programOf } from '../type-cost/program.js'
import { pipePrinter } from './random-pipes.js'

// Each result of a random pipe, and each argument of its callbacks, is printed as a value, for tsc to check against
// the type that it inferred there.

const PIPES = Number(process.env.PIPES ?? 250)
const SEED = Number(process.env.SEED ?? 1)

const PRELUDE = `import * as v from 'tagpipe'
declare function isCountry(text: unknown): text is 'us' | 'nl'
declare function checkOn<T>(inferred: T): (...values: NoInfer<T>[]) => void
declare function outputOf<S extends v.Schema>(schema: S): v.TypeOf<S>
declare function seen(id: number, value: unknown): void
declare function branded<const T>(value: T): T & v.Brand<'Id'>
declare function list<T extends unknown[]>(...items: T): T & v.Brand<'Id'>
`

/** A value as source. Nothing shows a brand at run time, so every single value and list is given it. */
function printed(value: unknown): string {
  if (value == null) return String(value)
  if (Array.isArray(value)) return `list(${value.map(printed)})`
  if (typeof value !== 'object') return `branded(${JSON.stringify(value)})`
  return `{ ${Object.entries(value).map(([key, item]) => `${key}: ${printed(item)}`)} }`
}

function schemaOf(source: string, seen: (id: number, value: unknown) => void): v.Schema | undefined {
  const isCountry = (text: unknown) => text === 'us' || text === 'nl'
  try {
    return new Function('v', 'seen', 'isCountry', `return ${source}`)(v, seen, isCountry)
  } catch (error) {
    if (error instanceof v.SchemaError) return undefined
    throw error
  }
}

test('tsc agrees with every value that a random pipe gives to its caller or its callbacks', () => {
  const random = new Random(SEED)
  const pipes = Array.from({ length: PIPES }, pipePrinter(random))
  const asLines = (lines: string[]) => programOf(PRELUDE + lines.join('\n'))
  const refused = new Set(
    asLines(pipes.map(({ source }) => `;${source}`))
      .errors()
      .map(({ line }) => line),
  )

  let checked = 0
  const lines = pipes.flatMap(({ source, input }) => {
    const values = new Map<number, Set<string>>()
    const record = (id: number, value: unknown) =>
      values.set(id, (values.get(id) ?? new Set()).add(printed(value)))
    const schema = refused.has(`;${source}`) ? undefined : schemaOf(source, record)
    if (!schema) return []
    for (let i = 0; i < 40; i++) {
      const result = schema.decode(input(), {
        trigger: random.pick(['a', 'b']),
        errors: random.pick(['field', 'all']),
      })
      if (result._tag === 'Right') record(0, result.right)
    }
    const list = (id: number): string => (
      (checked += values.get(id)?.size ?? 0),
      [...(values.get(id) ?? [])].join(', ')
    )
    const spied = source.replace(/seen\((\d+), x\)/g, (_, id) => `checkOn(x)(${list(Number(id))})`)
    return `;checkOn(outputOf(${spied}))(${list(0)})`
  })

  expect(asLines(lines).errors().slice(0, 5)).toEqual([])
  expect(lines.length).toBeGreaterThan(PIPES / 2)
  expect(checked).toBeGreaterThan(PIPES * 4)
})
