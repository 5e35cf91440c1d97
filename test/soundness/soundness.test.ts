import { some } from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as v from 'tagpipe'
import { Random } from '../compiler/random.js'
import { programOf } from '../type-cost/program.js'
import { pipePrinter } from './random-pipes.js'

// Each result of a random pipe, its way back, and each argument of its callbacks is printed as a value, for tsc to
// check against the type that it inferred there.

const PIPES = Number(process.env.PIPES ?? 150)
const SEED = Number(process.env.SEED ?? 1)

const PRELUDE = `import * as v from 'tagpipe'
declare function isCountry(text: unknown): text is 'us' | 'nl'
declare function checkOn<T>(inferred: T): (...values: NoInfer<T>[]) => void
declare function outputOf<S extends v.Schema>(schema: S): v.TypeOf<S>
declare function inputOf<S extends v.Schema>(schema: S): v.InputOf<S>
declare function some<T>(value: T): { _tag: 'Some'; value: T }
declare function seen(id: number, value: unknown): void
declare function branded<const T>(value: T): T & v.Brand<'Id'>
declare function list<T extends unknown[]>(...items: T): T & v.Brand<'Id'>
`

/** A value as source. Nothing shows a brand at run time, so every single value and list is given it. */
function printed(value: unknown): string {
  if (value == null) return String(value)
  if (value instanceof Date) return 'branded(new Date())'
  if (Array.isArray(value)) return `list(${value.map(printed)})`
  if (typeof value !== 'object') return `branded(${JSON.stringify(value)})`
  return `{ ${Object.entries(value).map(([key, item]) => `${key}: ${printed(item)}`)} }`
}

const GIVEN = '/* given */'

const [OUTPUT, INPUT] = [0, -1]

/** Where `encode` may give what the input type lacks. docs/schemas.md says so. */
const INEXACT = [
  // A change of case cannot be undone for a type that lists no values.
  /(?:templateLiteral|custom)\(.*to(?:Upper|Lower)Case/,
  // A group does not pass on that its steps widen the input.
  /allOf\((?:(?!allOf).)*?v\.(?:nullable|optional|with(?:Input)?Default)/,
]

/** Nothing for a schema that `encode` refuses. */
function wayBackOf(schema: v.Schema): ((value: unknown) => unknown) | undefined {
  try {
    return v.encode(schema)
  } catch (error) {
    if (error instanceof v.SchemaError) return undefined
    throw error
  }
}

/** Runs a pipe, and prints it with what it gave. Those values stand on lines of their own, so an error shows its side. */
function trial({ source, input }: { source: string; input: () => unknown }, random: Random) {
  const values = new Map<number, Set<string>>()
  const record = (id: number, value: unknown) =>
    values.set(id, (values.get(id) ?? new Set()).add(printed(value)))
  const isCountry = (text: unknown) => text === 'us' || text === 'nl'
  let schema: v.Schema | undefined
  let thrown: string | undefined
  try {
    schema = new Function('v', 'seen', 'isCountry', 'some', `return ${source.replaceAll('<number>', '')}`)(
      v,
      record,
      isCountry,
      some,
    ) as v.Schema
    const encode = INEXACT.some((kind) => kind.test(source)) ? undefined : wayBackOf(schema)
    for (let i = 0; i < 40; i++) {
      const result = schema.decode(input(), {
        context: 1,
        trigger: random.pick(['a', 'b']),
        errors: random.pick(['field', 'all']),
      })
      if (result._tag === 'Left') continue
      record(OUTPUT, result.right)
      if (encode) record(INPUT, encode(result.right))
    }
  } catch (error) {
    if (!schema && error instanceof v.SchemaError) return []
    thrown = String(error)
  }
  const list = (id: number): string => `\n${GIVEN} ${[...(values.get(id) ?? [])].join(', ')}\n`
  const spied = source.replace(/seen\((\d+), x\)/g, (_, id) => `checkOn(x)(${list(Number(id))})`)
  const count = [...values.values()].reduce((sum, { size }) => sum + size, 0)
  const code = `{ const schema = ${spied}; checkOn(outputOf(schema))(${list(OUTPUT)}); checkOn(inputOf(schema))(${list(INPUT)}) }`
  return { source, thrown, count, encoded: values.get(INPUT)?.size ?? 0, code }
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
  expect(programs.reduce((sum, { encoded }) => sum + encoded, 0)).toBeGreaterThan(PIPES * 2)
  expect(
    programs.filter(({ source, encoded }) => encoded > 0 && source.includes('intersection')).length,
  ).toBeGreaterThan(PIPES / 20)
})
