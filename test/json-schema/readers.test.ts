import * as v from 'tagpipe'
import * as go from 'tagpipe/go'
import { toJsonSchema } from 'tagpipe/json-schema'
import { expect, it } from 'vitest'
import { TARGETS, validatorOf } from './ajv.js'

const EDGES = [7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) =>
  [-1n, 0n, 1n].map((by) => String(2n ** bits + by)),
)
const INTEGERS = [...EDGES, '0', '00', '007', '99', '1.0', '', ' 1', 'null'].flatMap((text) => [
  text,
  `-${text}`,
  `+${text}`,
])
const TIMES = ['2024-02-29', '2100-02-29', '2000-02-29', '2026-04-31', '0001-01-01'].flatMap((day) =>
  [
    'T00:00:00Z',
    'T0:00:00,0001Z',
    'T00:00:00.001-00:00',
    'T23:59:60Z',
    'T24:00:00Z',
    'T12:00:00+24:60',
    'T12:00:00+25:00',
    't12:00:00z',
    '',
  ].map((time) => day + time),
)
const BYTES = [
  '',
  'YQ==',
  'YWI=',
  'YWJj',
  'Y\nQ=\r=\n',
  'YQ',
  'Y===',
  'YQ=a',
  '-_-_',
  [],
  [0, null, 255],
  [256],
  [1.5],
]
const WORDS = ['true', 'false', 'null', 'TRUE', ' on ', 'No', '1', '2', '']

const required = v.required({ empty: 'go' })

// Readers have patterns of their own here, so each is held against the reader itself.
it.each<[string, v.Schema, unknown[]]>([
  ['quoted int8', go.goQuoted(go.goInt('int8')), INTEGERS],
  ['quoted uint32', go.goQuoted(go.goInt('uint32')), INTEGERS],
  ['required quoted int64', go.orZero(go.goQuoted(go.goInt('int64'))).pipe(required), INTEGERS],
  ['required quoted pointer', go.goQuoted(v.nullable(go.goInt('uint64', 'bigint'))).pipe(required), INTEGERS],
  ['required quoted boolean', go.orZero(go.goQuoted(v.boolean())).pipe(required), WORDS],
  ['int16 key', go.goIntKey('int16'), INTEGERS],
  ['uint64 key', go.goIntKey('uint64'), INTEGERS],
  ['time', go.goTime(), TIMES],
  ['required time', go.orZero(go.goTime()).pipe(required), TIMES],
  ['required json.Number', go.orZero(go.goNumber()).pipe(required), [...INTEGERS, '1e5', 0, 1.5, 2 ** 53]],
  ['bytes', go.goBytes(), BYTES],
  ['booleanFromString', v.booleanFromString(), WORDS],
])('%s', (_, schema, inputs) => {
  const values = [...inputs, null, 1]
  const accepted = values.filter((value) => schema.decode(value)._tag === 'Right')
  expect(accepted.length).toBeGreaterThan(0)
  for (const target of TARGETS) {
    const accepts = validatorOf(toJsonSchema(schema, { target }), target)
    expect(values.filter((value) => accepts(value))).toEqual(accepted)
  }
})
