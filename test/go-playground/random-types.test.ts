import { expect, test } from 'vitest'
import { goType, tag } from 'tagpipe/go-playground'
import * as v from 'tagpipe'
import { type Random, seeded } from '../formats/random.js'
import { programOf } from '../type-cost/program.js'
import { type Field, parseExactly, type Question, schemaOf } from './question.js'
import { randomQuestion } from './random-structs.js'
import { ALIASES } from './random-tags.js'
import { bodyOf } from './random-values.js'

// Whatever the run time builds must compile as literals, and whatever it decodes must have the inferred type.

const SEED = Number(process.env.SEED ?? 1)
const QUESTIONS = 300
const quote = JSON.stringify

/** The twin of `schemaOf`'s dialect and fixed types. */
const PRELUDE = `import type { TypeOf } from 'tagpipe'
import { judgeAs } from 'tagpipe/go'
import { create, goType, tag } from 'tagpipe/go-playground'
const { struct } = create({
  int: 'exact',
  aliases: ${quote(ALIASES)},
  rules: { even: (n) => n % 2 === 0, isnil: { test: (value) => value == null, onNil: true } },
})
const Tree = struct(
  {
    Label: ['string', 'json:"label" validate:"max=2"'],
    Next: ['*Tree', 'json:"next"'],
    Kids: ['[]Tree', 'json:"kids" validate:"max=2,dive"'],
    Spare: ['[]*Tree', 'json:"spare"'],
    Size: ['int', 'json:"size" validate:"required_with=Next.Label"'],
  },
  { types: { Tree: () => Tree } },
)
const fixed = {
  Tree: () => Tree,
  'sql.NullString': struct({ String: ['string'], Valid: ['bool'] }).pipe(judgeAs(() => null)),
  'sql.NullInt64': struct({ Int64: ['int64'], Valid: ['bool'] }).pipe(judgeAs(() => null)),
}
type Exact<T> = string extends keyof T ? 'too wide' : true`

function literal(value: unknown): string {
  if (value instanceof Date) return 'new Date()'
  if (value instanceof Uint8Array) return 'new Uint8Array()'
  if (Array.isArray(value)) return `[${value.map(literal)}]`
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value !== 'object' || value === null) return String(quote(value))
  return `{${Object.entries(value).map(([key, item]) => `[${quote(key)}]: ${literal(item)}`)}}`
}

/** The distinct outputs, or `undefined` for a definition that the run time refuses. */
function outputsOf(build: () => v.Schema, bodies: string[]): string[] | undefined {
  try {
    const schema = build()
    const results = bodies.map((body) => schema.decode(parseExactly(body)))
    return [...new Set(results.flatMap((result) => (result._tag === 'Right' ? [literal(result.right)] : [])))]
  } catch (error) {
    if (error instanceof v.SchemaError) return undefined
    throw error
  }
}

const asValues = (schema: string, outputs: string[]): string =>
  `const values: TypeOf<typeof ${schema}>[] = [${outputs}]`

function structCase({ structs, options, bodies }: Question) {
  const outputs = outputsOf(() => schemaOf({ structs, options, bodies }), [...bodies, '{}'])
  if (!outputs) return []
  const definitions = structs.map(({ name, fields }, i) => {
    const specs = fields.map(([field, ...spec]) => `${field}: ${quote(spec)}`)
    const earlier = structs.slice(0, i).map((other) => other.name)
    return `const ${name} = struct({${specs}}, { types: { ...fixed, ${earlier} } })`
  })
  const root = structs.at(-1)!.name
  const exact = `const exact: Exact<TypeOf<typeof ${root}>> = true`
  return [{ line: `{ ${[...definitions, exact, asValues(root, outputs)].join('; ')} }`, outputs }]
}

/** A field's rules as a step on its type. Those that need more than the standard dialect are refused. */
function stepCase([, type, structTag]: Field, random: Random) {
  const rules = /validate:"(.*)"/.exec(structTag)?.[1]
  if (rules === undefined || /S\d|Tree|sql/.test(type)) return []
  const drawing = { random, structs: new Map(), samples: new Map() }
  const bodies = ['null', ...Array.from({ length: 20 }, () => bodyOf(type, drawing))]
  const outputs = outputsOf(() => goType(type).pipe(tag(rules)), bodies)
  if (!outputs) return []
  const schema = `const S = goType(${quote(type)}).pipe(tag(${quote(rules)}))`
  return [{ line: `{ ${schema}; ${asValues('S', outputs)} }`, outputs }]
}

test.runIf(process.env.TAGPIPE_COMPILE !== 'eager')(
  'random definitions have the types of their outputs',
  () => {
    const random = seeded(SEED)
    const questions = Array.from({ length: QUESTIONS }, () => randomQuestion(random, 20))
    const structs = questions.flatMap(structCase)
    const steps = questions.flatMap((question) =>
      question.structs[0]!.fields.flatMap((field) => stepCase(field, random)),
    )
    for (const cases of [structs, steps]) {
      expect(cases.length).toBeGreaterThan(150)
      expect(cases.flatMap(({ outputs }) => outputs).length).toBeGreaterThan(500)
    }
    const source = [PRELUDE, ...[...structs, ...steps].map(({ line }) => line)].join('\n')
    // One wrong value shows that the check can fail.
    const wrong = `{ const S = struct({ A: ['*int', 'validate:"required"'] }); ${asValues('S', ['{ A: null }'])} }`
    expect(programOf(`${source}\n${wrong}`).errors()).toEqual([{ line: wrong, message: expect.any(String) }])
  },
)
