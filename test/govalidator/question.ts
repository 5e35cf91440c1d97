import { create } from 'tagpipe/govalidator'
import type { Schema } from 'tagpipe'
import { type Field, parseExactly } from '../go-playground/question.js'

/** What the oracle is asked: structs, of which the last is validated, and JSON bodies. */
export interface Question {
  structs: { name: string; fields: Field[] }[]
  bodies: string[]
  fieldsRequiredByDefault?: boolean
  nilPtrAllowedByRequired?: boolean
}

export type Verdict = 'unmarshal' | 'panic' | boolean

const dialect = create({
  int: 'exact',
  rules: {
    even: { test: (text: string) => [...text].length % 2 === 0 },
    prefix: (text: string, param: string) => text.startsWith(param),
  },
  typeRules: { nothing: { test: () => false } },
})

export function schemaOf({
  structs,
  fieldsRequiredByDefault = false,
  nilPtrAllowedByRequired = false,
}: Question): Schema {
  const { struct } = dialect.create({ fieldsRequiredByDefault, nilPtrAllowedByRequired })
  const types = {}
  for (const { name, fields } of structs) {
    const specs = Object.fromEntries(fields.map(([field, ...spec]) => [field, spec]))
    types[name] = struct(specs, { types: { ...types } })
  }
  return types[structs.at(-1)!.name]
}

/** The bodies on which tagpipe has another verdict than Go. */
export function disagreements(question: Question, verdicts: readonly Verdict[]): string[] {
  const schema = schemaOf(question)
  return question.bodies.flatMap((body, i) => {
    const result = schema.decode(parseExactly(body))
    const ours = result._tag === 'Right' || (result.left.some(({ code }) => code === 'type') && 'unmarshal')
    const go = verdicts[i]
    return go === 'panic' || go === ours ? [] : JSON.stringify({ ...question, bodies: body, verdicts: go })
  })
}
