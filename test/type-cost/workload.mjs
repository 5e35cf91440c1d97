// The same schemas as Go tags, as combinators and in zod. No two structs share a field name, and bounds and choices differ from
// struct to struct, so that the compiler's caches help no more than in an application.

export const STRUCTS = 200

/** Name, Go type, rules, and the zod schema, for the ten fields of struct `n`. */
const fieldsOf = (n) => [
  ['Id', 'string', 'required,uuid', 'z.uuid()'],
  ['Name', 'string', `required,min=1,max=${n + 10}`, `z.string().min(1).max(${n + 10})`],
  ['Email', '*string', 'omitempty,email', 'z.email().nullable().default(null)'],
  ['Age', 'uint8', `gte=18,lte=${n + 20}`, `z.int().gte(18).lte(${n + 20})`],
  ['Role', 'string', `required,oneof=a${n} b${n} c${n}`, `z.enum(['a${n}', 'b${n}', 'c${n}'])`],
  ['Tags', '[]string', `required,max=${n + 1},dive,min=1`, `z.array(z.string().min(1)).max(${n + 1})`],
  ['Price', 'float64', 'gt=0', 'z.number().gt(0)'],
  ['Active', 'bool', '', 'z.boolean().default(false)'],
  ['Created', 'time.Time', 'required', 'z.coerce.date()'],
  // Three structs in four hold the one before them.
  n % 4 === 0
    ? ['Extra', 'map[string]int', '', 'z.record(z.string(), z.int()).nullable().default(null)']
    : ['Inner', `*S${n - 1}`, 'required', `S${n - 1}`],
]

/** The combinators of the same fields. */
const combinatorsOf = (n) => ({
  Id: 'v.string().pipe(v.uuid())',
  Name: `v.string().pipe(v.min(1), v.max(${n + 10}))`,
  Email: 'v.nullable(v.string().pipe(v.email())).pipe(v.withDefault(null))',
  Age: `v.int().pipe(v.gte(18), v.lte(${n + 20}))`,
  Role: `v.literal('a${n}', 'b${n}', 'c${n}')`,
  Tags: `v.array(v.string().pipe(v.min(1))).pipe(v.max(${n + 1}))`,
  Price: 'v.number().pipe(v.gt(0))',
  Active: 'v.boolean().pipe(v.withDefault(false))',
  Created: 'v.dateFromString()',
  Extra: 'v.nullable(v.record(v.int())).pipe(v.withDefault(null))',
  Inner: `S${n - 1}`,
})

const keyOf = (name, n) => `${name.toLowerCase()}${n}`

const libraries = {
  tags: {
    imports: "import type { TypeOf } from 'tagpipe'\nimport { struct } from 'tagpipe/go-playground'",
    infer: 'TypeOf',
    field: ([name, type, rules], n) =>
      `${name}${n}: ['${type}', 'json:"${keyOf(name, n)}"${rules && ` validate:"${rules}"`}']`,
    schema: (fields, n) => `struct({${fields}}${n % 4 === 0 ? '' : `, { types: { S${n - 1} } }`})`,
  },
  combinators: {
    imports: "import * as v from 'tagpipe'",
    infer: 'v.TypeOf',
    field: ([name], n) => `${keyOf(name, n)}: ${combinatorsOf(n)[name]}`,
    schema: (fields) => `v.object({${fields}})`,
  },
  zod: {
    imports: "import * as z from 'zod'",
    infer: 'z.infer',
    field: ([name, , , schema], n) => `${keyOf(name, n)}: ${schema}`,
    schema: (fields) => `z.object({${fields}})`,
  },
}

/** A module that defines the schemas and reads every field of each output, since the compiler is lazy. */
export function workload(library, count = STRUCTS) {
  const { imports, infer, field, schema } = libraries[library]
  const structs = Array.from({ length: count }, (_, n) => {
    const fields = fieldsOf(n)
    const reads = fields.map(([name]) => `value.${keyOf(name, n)}`)
    return [
      `export const S${n} = ${schema(fields.map((spec) => `\n  ${field(spec, n)}`).join(','), n)}`,
      `export const read${n} = (value: ${infer}<typeof S${n}>): unknown[] => [${reads.join(', ')}]`,
    ].join('\n')
  })
  return [imports, ...structs].join('\n')
}
