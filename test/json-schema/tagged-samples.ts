import type { Schema } from 'tagpipe'
import { struct } from 'tagpipe/go-playground'
import type { Pick } from './pick.js'
import type { Sample } from './samples.js'

type Fields = Record<string, [type: string, tag: string]>

/** Go types, the rules that suit them, and JSON near to what those accept. */
interface Family {
  readonly types: readonly string[]
  readonly rules: readonly string[]
  readonly values: readonly unknown[]
}

const SIZES = ['min=1', 'max=2', 'len=2', 'gt=0', 'lt=3']

const FAMILIES: readonly Family[] = [
  {
    types: ['string', 'string', '*string'],
    rules: [
      ...SIZES,
      'oneof=a ab',
      'eq=a',
      'ne=a',
      'alpha|numeric',
      'startswith=a',
      'excludes=b',
      'eq_ignore_case=A',
      'email',
    ],
    values: ['', 'a', 'ab', 'abc', '12', '😀😀', 'a@b.co'],
  },
  {
    types: ['int', 'uint8', '*int16', 'float64', 'time.Duration'],
    rules: ['min=1', 'lte=2', 'gt=0', 'eq=2', 'ne=1', 'len=1'],
    values: [0, 1, 1, 2, 2, 3, -1, 256, 1.5],
  },
  { types: ['bool', '*bool'], rules: ['eq=true'], values: [true, false] },
  {
    types: ['time.Time', '*time.Time'],
    rules: ['required'],
    values: ['2026-03-04T10:00:00Z', '0001-01-01T00:00:00Z', '2026-03-04'],
  },
  { types: ['any'], rules: ['min=1', 'eq=2', 'required'], values: ['', 'a', 0, 2, false, [], [1, 2], {}] },
  {
    types: ['[]string', '[]*string', '*[]string'],
    rules: [...SIZES, 'unique', 'dive,required', 'min=1,dive,omitempty,min=2'],
    values: [[], ['a'], ['ab', ''], ['', null], ['ab', 'ab']],
  },
  {
    types: ['map[string]int', 'map[uint8]int'],
    rules: [...SIZES, 'dive,gt=0'],
    values: [{}, { 1: 0 }, { 1: 1, 22: null }, { ab: 1 }],
  },
  {
    types: ['Inner', '*Inner'],
    rules: ['required', 'structonly'],
    values: [{}, { n: 1 }, { n: 3 }, { n: 0, next: {} }, { n: 1, next: { n: 1 } }, { n: 1, next: { n: 3 } }],
  },
  {
    types: ['[]Inner', '[]*Inner'],
    rules: ['max=1', 'dive', 'dive,required'],
    values: [[], [{}], [null], [{ n: 1 }, { n: 3 }], [{ n: 1, next: { n: 2 } }]],
  },
]

const GATES = ['', '', 'required', 'omitempty', 'omitempty', 'omitnil', 'omitzero', 'isdefault']
const CONDITIONS = [
  'if=Kind a',
  'unless=Kind a',
  'with=A',
  'without=A',
  'with_all=A Kind',
  'without_all=A Kind',
].flatMap((rest) => [`required_${rest}`, `excluded_${rest}`])

export function taggedSample(pick: Pick): Sample {
  const tagOf = (json: string, ...rules: string[]): string =>
    `json:"${json}" validate:"${rules.filter(Boolean).join()}"`
  const build = struct as (fields: Fields, options: object) => Schema
  const options = { types: { Inner: () => Inner } }
  const Inner: Schema = build(
    { N: ['int', tagOf('n', pick('required', 'max=2'))], Next: ['*Inner', tagOf('next')] },
    options,
  )
  const [a, b] = [pick(...FAMILIES), pick(...FAMILIES)]
  const schema = build(
    {
      Kind: [pick('string', '*string'), tagOf('kind')],
      A: [pick(...a.types), tagOf('a', pick(...GATES), pick('', ...a.rules))],
      B: [pick(...b.types), tagOf('b', pick(...GATES, ...CONDITIONS), pick('', ...b.rules))],
    },
    options,
  )
  const near = ({ values }: Family): unknown => pick(...values, ...values, null, undefined, undefined, 'x')
  return {
    schema,
    value: () =>
      JSON.parse(JSON.stringify({ kind: pick('a', 'b', '', null, undefined), a: near(a), b: near(b) })),
  }
}
