import { expect, it } from 'vitest'
import * as v from 'tagpipe'
import { seeded } from '../formats/random.js'
import { parseExactly, type Question, schemaOf } from '../go-playground/question.js'
import { randomQuestion } from '../go-playground/random-structs.js'
import { ALIASES } from '../go-playground/random-tags.js'
import { folderWith, generated, goFile, typeErrors } from './harness.js'

const COUNT = Number(process.env.CLI_QUESTIONS ?? 150)

// The Go of what test/go-playground/question.ts defines for `struct`.
const SHARED = `
import ("database/sql"; "database/sql/driver"; "reflect"; "encoding/json"; "time")
func value(field reflect.Value) any { held, _ := field.Interface().(driver.Valuer).Value(); return held }
func init() { v.RegisterCustomTypeFunc(value, sql.NullString{}, sql.NullInt64{}) }
type Tree struct {
  Label string ~json:"label" validate:"max=2"~
  Next *Tree ~json:"next"~
  Kids []Tree ~json:"kids" validate:"max=2,dive"~
  Spare []*Tree ~json:"spare"~
  Size int ~json:"size" validate:"required_with=Next.Label"~
}`

const RULES = `
const sizeOf = (value: object | null): number => Object.keys(value ?? {}).length
export const rules = {
  even: (value: unknown, _param: string) =>
    typeof value === 'object' ? sizeOf(value) % 2 === 0 : ['number', 'bigint'].includes(typeof value) && BigInt(value as number) % 2n === 0n,
  isnil: { test: (value: unknown) => value == null, onNil: true },
}
export const aliases = ${JSON.stringify(ALIASES)}
export const options = { int: 'exact' }`

/** Each question's structs get names of their own, so that all can share a package. */
const renamed = (question: Question, i: number): Question => ({
  structs: JSON.parse(JSON.stringify(question.structs).replace(/\bS(\d)\b/g, `Q${i}S$1`)),
  bodies: question.bodies.map((body) => body.replace(/"S(\d)"/gi, `"Q${i}S$1"`)),
  options: { aliases: ALIASES },
})

const sourceOf = ({ structs }: Question): string =>
  structs
    .map(({ name, fields }) => {
      const lines = fields.map(
        ([field, type, tag, embedded]) => `${embedded ? '' : field} ${type} ${JSON.stringify(tag)}`,
      )
      return `type ${name} struct {\n${lines.join('\n')}\n}\n`
    })
    .join('')

/** The command leaves the rules of a field that no request fills to the server, where struct() judges its zero value. */
const hasUnfilledRules = ({ structs }: Question): boolean =>
  structs.some(({ fields }) =>
    fields.some(([name, , tag]) => tag.includes('json:"-"') || /^[a-z]/.test(name)),
  )

function definable(question: Question): v.Schema | undefined {
  try {
    return schemaOf(question)
  } catch (error) {
    if (error instanceof v.SchemaError) return undefined
    throw error
  }
}

it('generates code that compiles, and decodes as struct() does, from random structs', async () => {
  const random = seeded(Number(process.env.CLI_SEED ?? 7))
  const questions = Array.from({ length: COUNT }, (_, i) => renamed(randomQuestion(random, 8), i))
  const folder = folderWith({
    'all.go': goFile(SHARED) + questions.map(sourceOf).join('\n'),
    'rules.ts': RULES,
  })
  const { exports, path } = await generated(folder, 'all.go --rules rules.ts --allow-unknown')

  const outcome = (schema: v.Schema, body: string) => {
    const result = schema.decode(parseExactly(body), { now: 1.7e12 })
    return result._tag === 'Right'
      ? result.right
      : result.left.map(({ path, code, tag }) => ({ path, code, tag }))
  }
  let compared = 0
  for (const question of questions) {
    const [ours, reference] = [exports[question.structs.at(-1)!.name], definable(question)]
    for (const body of question.bodies) {
      // Where struct() refuses the definition, generated code must still give some verdict.
      const verdict = outcome(ours, body)
      if (!reference || hasUnfilledRules(question)) continue
      expect.soft(verdict, `${sourceOf(question)}${body}`).toEqual(outcome(reference, body))
      compared++
    }
  }
  expect(compared).toBeGreaterThan(COUNT * 4)
  expect(typeErrors(path)).toEqual([])
})
