import { fileURLToPath } from 'node:url'
import { entries } from '../../entries.config.mjs'
import { create, struct } from 'tagpipe/go-playground'
import { builtInRules } from '../../interop/go-playground/rules.js'
import * as go from 'tagpipe/go'
import * as v from 'tagpipe'
import { en } from 'tagpipe/locales/en'

// Finds what the library can report by using it: every export of every entry is called with each list of
// arguments, and every step that comes of it is put on each base. So a new combinator needs no line here.

type Fault = Omit<v.Issue, 'path'>
type Callable = (...args: unknown[]) => unknown

const isSchema = (value: unknown): value is v.Schema =>
  typeof value === 'object' && value !== null && 'def' in value && 'decode' in value
const yes = (): boolean => true
const day = new Date('2030-01-02T03:04:05Z')

const OLD_VERSION = '10.11.0'

const ARGUMENTS: unknown[][] = [
  [],
  ...[1, 2, 4, 10, day, 'now', true].map((value) => [value]),
  ...[
    'other',
    'US',
    'md5',
    'type',
    'image/png',
    'DD.MM.YYYY',
    'int8',
    'int64',
    'uint64',
    'email',
    'min(2)',
    'min=2',
    OLD_VERSION,
  ].map((text) => [text]),
  ['a', 'b'],
  ['a', 'b', 'c'],
  ['gt', 'other'],
  [/^a/i],
  [yes],
  [yes, yes],
  [['other'], yes],
  [{ other: 'a' }],
  [{ other: ['a', 1, null], more: yes }],
  [{ other: day, more: true }, { match: 'any' }],
  [{ lowercase: true }],
  [{ string: v.min(1) }],
  [{ a: v.string() }],
  [v.string()],
  [v.int(), v.literal('a', 'b')],
  [v.email()],
  [v.email(), v.url()],
  [v.min(1), v.endsWith('x'), v.nonZero()],
  [v.excludes('x'), v.ne('y')],
  [v.required(), v.email()],
  [v.allOf(v.email(), v.url())],
  [v.excludes('x')],
  [go.goInt('uint8')],
  [2, v.string()],
  ['other', v.email()],
  [[]],
  [{ fields: ['other'] }, v.email()],
  [v.object({ a: v.string() }), 'a'],
  [v.object({ a: v.string() }), {}],
  [v.object({ a: v.string() }), ['a']],
  ['x', v.object({ x: v.literal('a') }), v.object({ x: v.literal(2) })],
  [{ A: ['string', ''] }],
  [v.literal('a')],
  [v.literal('a'), v.int()],
  [v.object({ a: v.string() }), v.object({ b: v.int() })],
  [{ schemes: ['mailto'] }],
  [{ schemes: ['mailto', 'tel', 'sms'] }],
  [{ offset: false }],
  [{ precision: 0 }],
  [en],
]

/** For those that trust their types, and would make nonsense of the arguments above. */
const OWN_ARGUMENTS: Record<string, unknown[][]> = {
  len: [[1], [2]],
  preprocess: [[String, v.string()]],
  goPostcode: [['GB']],
  goTimeText: [['2006-01-02']],
  goPostcodeAt: [[OLD_VERSION, 'GB']],
  postcodeOfFieldAt: [[OLD_VERSION, 'other']],
  goCompareField: [['gt', 'other']],
  textFormat: [['email', 'must be a valid email address', yes]],
  emptyItems: [[{ depth: 1, empty: 'zero', passes: 'first' }]],
  humaIp: [[], [4], [6]],
  humaMultipleOf: [[5]],
  goRule: [
    ['even', yes],
    ['email', yes, '2'],
  ],
}

/** These work on what other exports make. The faults of entities and stores are found by reading the source. */
const NOT_COMBINATORS = [
  ...['translate', 'fieldErrors', 'nestedFieldErrors', 'errorMap', 'fromType'],
  ...['structExcept', 'structFiltered', 'structPartial', 'validateVar', 'validateVarWithValue'],
  ...['goRequest', 'ginRequest', 'echoRequest', 'goRequestPart', 'requestParts', 'toSearchParams'],
  ...['endpointPart', 'ginBinding', 'echoBinding', 'fiber', 'fiberRequest', 'fiberBinding'],
  ...['humaParameter', 'humaParameters', 'judgingOnly'],
  ...['entity', 'graph', 'findDuplicates', 'ddl', 'createStore'],
  ...['tagpipeResolver', 'refreshDependents'],
]

/** These steps carry a fault, but never report it. */
export const CANNOT_FAIL = ['map', 'option', 'against', 'into']

const BASES = [
  v.string(),
  v.number(),
  v.boolean(),
  v.date(),
  v.bytes(),
  v.array(v.unknown()),
  v.unknown(),
  v.object({ other: v.string() }),
] as v.Schema[]

const INPUTS = [
  undefined,
  Symbol(),
  '',
  '1,5',
  '01/02/2030',
  '2030-01-02T03:04:05',
  '9007199254740993',
  2 ** 60,
  [],
  { x: 1 },
  new Map(),
]

function attempt(call: () => unknown): unknown {
  // Most calls are refused, and their stack traces would take most of the time.
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = 0
  try {
    const result = call()
    if (result instanceof Promise) result.catch(() => {})
    return result ?? null
  } catch {
    return undefined
  } finally {
    Error.stackTraceLimit = stackTraceLimit
  }
}

const faults = new Map<string, Fault>()

function keep({ code, params, message }: Fault): void {
  if (params.custom) return
  const json = JSON.stringify({ code, params, message })
  faults.set(json, JSON.parse(json) as Fault)
}

function keepFromSteps(steps: readonly v.StepDescription[]): void {
  for (const step of steps as readonly { code: string; fault?: Fault; branches?: v.StepDescription[][] }[]) {
    if (step.fault && !CANNOT_FAIL.includes(step.code)) keep(step.fault)
    keepFromSteps(step.branches?.flat() ?? [])
  }
}

function keepFromDecoding(schema: v.Schema, inputs: readonly unknown[]): void {
  for (const input of inputs) {
    const result = attempt(() => schema.decode(input)) as ReturnType<v.Schema['decode']> | undefined
    if (result?._tag === 'Left') result.left.forEach(keep)
  }
}

function probe(name: string, make: Callable): boolean {
  const results = (OWN_ARGUMENTS[name] ?? ARGUMENTS).map((args) => attempt(() => make(...args)))
  for (const result of results) {
    if (isSchema(result)) {
      keepFromSteps(result.def.steps)
      keepFromDecoding(result, INPUTS)
    } else if (typeof result === 'function') {
      const piped = BASES.map((base) => attempt(() => result(base))).filter(isSchema)
      for (const { def } of piped) keepFromSteps(def.steps)
    }
  }
  return results.some((result) => result !== undefined)
}

/** The exported functions that took none of the arguments. */
export const unreached: string[] = []

for (const [entry, source] of Object.entries<string>(entries)) {
  // Go's library as plain functions. Its steps report the Go code's own words.
  if (entry === 'go/std') continue
  for (const [name, value] of Object.entries(
    await import(/* @vite-ignore */ fileURLToPath(new URL(`../../${source}`, import.meta.url))),
  )) {
    const isFunction = typeof value === 'function' && !String(value).startsWith('class')
    if (isFunction && !NOT_COMBINATORS.includes(name) && !probe(name, value as Callable)) unreached.push(name)
  }
}

// What needs a particular input or a particular neighbour.
const nested: v.Schema = v.lazy(() => v.array(nested))
const deep = JSON.parse('['.repeat(600) + ']'.repeat(600)) as unknown
keepFromDecoding(nested, [deep, Array(100_000).fill(1)])
keepFromDecoding(v.record(v.string().pipe(v.trim()), v.int()), [{ a: 1, ' a': 2 }])
keepFromDecoding(v.intersection(v.string(), v.string().pipe(v.trim())), [' a'])
keepFromDecoding(v.form(v.object({ a: v.string() })), [new URLSearchParams('a=1&a=2')])
keepFromDecoding(v.instanceOf(URL), INPUTS)
keepFromDecoding(v.unknown().pipe(v.min(3)), ['a', [1], 1])

const { struct: formStruct } = create({ keySource: 'form' })
keepFromDecoding(formStruct({ D: ['time.Duration', ''], A: ['any', ''] }), [{ D: 'x', A: 'x' }])
const readers = [
  v.eqField('../a'),
  v.gtField('../b'),
  v.requiredWith('../a', '../b'),
  v.excludedIf({ '../a': 'x' }),
]
for (const reader of readers) {
  const inner = v.object({ c: v.optional(v.string()).pipe(reader as v.Rule<unknown>) })
  const outer = v.object({ a: v.string().pipe(v.label('A')), b: v.string(), inner } as v.Fields)
  keepFromDecoding(
    outer,
    [{}, { c: 'a' }].map((given) => ({ a: 'x', b: 'x', inner: given })),
  )
}

// Tags choose arguments of their own.
for (const name of builtInRules().keys()) {
  for (const param of ['', '=2', '=Other', '=Other 2']) {
    for (const type of ['string', 'int64', '[]string', 'time.Time']) {
      const schema = attempt(() =>
        struct({ A: [type, `validate:"${name}${param}"`], Other: [type, ''] } as never),
      )
      if (isSchema(schema)) keepFromDecoding(schema, [{}, { A: '!', Other: '2' }, { A: 2, Other: 2 }])
    }
  }
}

/** Every distinct fault that was found, after a trip through JSON. */
export const everyFault: readonly Fault[] = [...faults.values()]
