import { judgeAs } from 'tagpipe/go'
import * as v from 'tagpipe'
import { create, fieldErrors, structExcept, structPartial } from 'tagpipe/go-playground'

export type Field = [name: string, type: string, tag: string, embedded?: 'embedded']

/** What the oracle is asked: structs, of which the last is validated, and JSON bodies. */
export interface Question {
  structs: { name: string; fields: Field[] }[]
  bodies: string[]
  options?: {
    tagName?: string
    /** The bodies are then query strings, which gin binds. */
    keySource?: 'form' | 'uri' | 'query'
    requiredStruct?: boolean
    disallowUnknownFields?: boolean
    aliases?: Record<string, string>
  }
  partial?: string[]
  except?: string[]
}

/** Each failure is [namespace, tag, actual tag, param, kind]. */
export type Verdict = 'unmarshal' | 'panic' | string[][]

const sizeOf = (value) => (value === null ? 0 : (value.length ?? Object.keys(value).length))

// The twins of the custom rules and types in oracle/main.go.
const rules = {
  even: (value) =>
    typeof value === 'object' && !(value instanceof Date)
      ? sizeOf(value) % 2 === 0
      : ['number', 'bigint'].includes(typeof value) && BigInt(value) % 2n === 0n,
  isnil: { test: (value) => value == null, onNil: true },
}

function fixedTypes(struct) {
  const nullable = (key, type) =>
    struct({ [key]: [type], Valid: ['bool'] }).pipe(
      judgeAs((value) => (value.Valid ? value[key] : null), type),
    )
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
  return {
    Tree: () => Tree,
    Marker: struct({}),
    'sql.NullString': nullable('String', 'string'),
    'sql.NullInt64': nullable('Int64', 'int64'),
  }
}

/** Builds the schema of a question. Throws a SchemaError where tagpipe refuses the definition. */
export function schemaOf({ structs, options, partial, except }: Question): v.Schema {
  const { struct } = create({ ...options, rules, int: 'exact' })
  const types = options?.keySource ? {} : fixedTypes(struct)
  for (const { name, fields } of structs) {
    types[name] = struct(Object.fromEntries(fields.map(([field, ...spec]) => [field, spec])), {
      types: { ...types },
    })
  }
  const root = types[structs.at(-1)!.name]
  return partial ? structPartial(root, ...partial) : except ? structExcept(root, ...except) : root
}

/** JSON.parse, but integers too large for a number become bigints. */
export function parseExactly(body: string): unknown {
  const marked = body.replace(/"(?:[^"\\]|\\.)*"|-?[\d.]+(?:e[+-]?\d+)?/g, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `{"$big":"${token}"}` : token,
  )
  return JSON.parse(marked, (_key, value) => (typeof value?.$big === 'string' ? BigInt(value.$big) : value))
}

export function ourVerdict({ options }: Question, schema: v.Schema, body: string): Verdict {
  const input = options?.keySource ? new URLSearchParams(body) : parseExactly(body)
  const result = schema.decode(input)
  if (result._tag === 'Right') return []
  if (result.left.some(({ code }) => code === 'type' || code === 'unknownKey')) return 'unmarshal'
  return fieldErrors(schema)(result.left, input).map((e) => [
    e.structNamespace,
    e.tag,
    e.actualTag,
    e.param,
    e.kind,
  ])
}

/** A verdict in one spelling. Go walks a map in random order, so failures are sorted. */
export const canonical = (verdict: Verdict): string[] =>
  typeof verdict === 'string' ? [verdict] : verdict.map((row) => row.join(' ~ ').toWellFormed()).sort()
