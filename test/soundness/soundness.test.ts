import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { Random } from '../compiler/random.js'
import { programOf } from '../type-cost/program.js'
import { pipePrinter } from './random-pipes.js'

// Each result of a random pipe, and each argument of its callbacks, is printed as a value, for tsc to check against
// the type that it inferred there.

const PIPES = Number(process.env.PIPES ?? 150)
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

const GIVEN = '/* given */'

/** Runs a pipe, and prints it with what it gave. Those values stand on lines of their own, so an error shows its side. */
function trial({ source, input }: { source: string; input: () => unknown }, random: Random) {
  const values = new Map<number, Set<string>>()
  const record = (id: number, value: unknown) =>
    values.set(id, (values.get(id) ?? new Set()).add(printed(value)))
  const isCountry = (text: unknown) => text === 'us' || text === 'nl'
  let schema: v.Schema | undefined
  let thrown: string | undefined
  try {
    schema = new Function('v', 'seen', 'isCountry', `return ${source}`)(v, record, isCountry) as v.Schema
    for (let i = 0; i < 40; i++) {
      const result = schema.decode(input(), {
        trigger: random.pick(['a', 'b']),
        errors: random.pick(['field', 'all']),
      })
      if (result._tag === 'Right') record(0, result.right)
    }
  } catch (error) {
    if (!schema && error instanceof v.SchemaError) return []
    thrown = String(error)
  }
  const list = (id: number): string => `\n${GIVEN} ${[...(values.get(id) ?? [])].join(', ')}\n`
  const spied = source.replace(/seen\((\d+), x\)/g, (_, id) => `checkOn(x)(${list(Number(id))})`)
  const count = [...values.values()].reduce((sum, { size }) => sum + size, 0)
  return { source, thrown, count, code: `;checkOn(outputOf(${spied}))(${list(0)})` }
}

test('tsc agrees with every value that a random pipe gives to its caller or its callbacks', () => {
  const random = new Random(SEED)
  const trials = Array.from({ length: PIPES }, pipePrinter(random)).flatMap((pipe) => trial(pipe, random))
  const numbered = trials.map(({ code }, i) => code.replace(/$/gm, ` // ${i}`))
  const errors = programOf(PRELUDE + numbered.join('\n')).errors()

  const programs = trials
    .map((each, i) => ({ ...each, errors: errors.filter(({ line }) => line.endsWith(` // ${i}`)) }))
    .filter(({ errors }) => errors.every(({ line }) => line.startsWith(GIVEN)))

  expect(programs.filter(({ errors, thrown }) => errors.length > 0 || thrown).slice(0, 5)).toEqual([])
  expect(programs.length).toBeGreaterThan(PIPES / 2)
  expect(programs.reduce((sum, { count }) => sum + count, 0)).toBeGreaterThan(PIPES * 4)
})
