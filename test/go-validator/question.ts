import { create, errorMap } from 'tagpipe/go-validator'
import type { Issue, Schema } from 'tagpipe'
import { type Field, parseExactly } from '../go-playground/question.js'

/** What the oracle is asked: structs, of which the last is validated, and JSON bodies. */
export interface Question {
  structs: { name: string; fields: Field[] }[]
  bodies: string[]
}

/** The text of each failed field's errors, in order. */
export type Verdict = 'unmarshal' | Record<string, string[]>

const { struct } = create({ int: 'exact' })

export function schemaOf({ structs }: Question): Schema {
  const types = {}
  for (const { name, fields } of structs) {
    const specs = Object.fromEntries(fields.map(([field, ...spec]) => [field, spec]))
    types[name] = struct(specs, { types: { ...types } })
  }
  return types[structs.at(-1)!.name]
}

const GO_ERRORS = {
  nonzero: 'zero value',
  nonnil: 'zero value',
  len: 'invalid length',
  min: 'less than min',
  max: 'greater than max',
  regexp: 'regular expression mismatch',
}

export function ourVerdict(schema: Schema, body: string): Verdict {
  const result = schema.decode(parseExactly(body))
  const issues: readonly Issue[] = result._tag === 'Left' ? result.left : []
  if (issues.some(({ code }) => code === 'type')) return 'unmarshal'
  const verdict: Record<string, string[]> = {}
  for (const issue of issues) {
    const [field] = Object.keys(errorMap(schema)([issue]))
    ;(verdict[field!] ??= []).push(GO_ERRORS[issue.tag!])
  }
  return verdict
}

/**
 * The fields on which two verdicts differ. Where an `any` holds a value that does not suit a rule, Go's error does
 * not name the rule, so any failure in that place agrees with it.
 */
export function differences(go: Verdict, ours: Verdict): string[] {
  if (go === 'unmarshal' || ours === 'unmarshal') return go === ours ? [] : ['unmarshal']
  const agrees = (theirs: string[] = [], own: string[] = []) =>
    theirs.length === own.length &&
    theirs.every((error, i) => error === own[i] || error === 'unsupported type' || error === 'bad parameter')
  return Object.keys({ ...go, ...ours }).filter((field) => !agrees(go[field], ours[field]))
}
