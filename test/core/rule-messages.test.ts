import { describe, expect, test, vi } from 'vitest'
import * as v from 'tagpipe'
import * as dates from 'tagpipe/dates'
import * as f from 'tagpipe/formats'
import { de } from 'tagpipe/locales/de'
import * as node from 'tagpipe/node'
import * as everyday from '../../src/formats/everyday/index.js'
import { issuesOf, messages, untyped } from './helpers.js'

type Worded = (message?: v.Message) => v.Schema
const text = v.string()
const beside = (b: v.Schema) => v.object({ a: v.string(), b } as v.Fields)

const ARGUMENTS: Record<string, unknown[]> = {
  hexDigest: ['md5'],
  digest: ['md5'],
  goDateTime: ['2006'],
  postcode: ['NL'],
  goPostcode: ['NL'],
  spiceDb: ['id'],
  mimeType: ['image/png'],
  minAge: [200],
}

/** Each format on an input that it refuses. Those of older Go versions are for generated code. */
const formats = [everyday, f, node, dates]
  .flatMap((entry) => Object.entries<unknown>(entry))
  .filter(([name]) => !/At$|^postcodeOfField$|^fileRules$/.test(name))
  .map(([name, make]): [string, Worded, unknown] => {
    const isDay = name in dates
    const on: Worded = (message) =>
      untyped((make as (...args: unknown[]) => unknown)(...(ARGUMENTS[name] ?? []), message))(
        isDay ? v.date() : name === 'port' ? v.int() : text,
      )
    const inputs = isDay
      ? [new Date(0), new Date(), new Date(9e12)]
      : name === 'port'
        ? [0]
        : ['\0Éé %', '', 'a']
    return [name, on, inputs.find((input) => !v.is(on())(input))]
  })

describe.each<[string, Worded, unknown]>([
  ['min', (m) => text.pipe(v.min(1, m)), ''],
  ['max on a date', (m) => v.date().pipe(v.max(new Date(0), m)), new Date(1)],
  ['gt on an unknown type', (m) => v.unknown().pipe(v.gt(1, m)), 0],
  ['len', (m) => text.pipe(v.len(1, m)), ''],
  ['maxBytes', (m) => text.pipe(v.maxBytes(1, m)), 'é'],
  ['multipleOf', (m) => v.int().pipe(v.multipleOf(2, m)), 1],
  ['pattern', (m) => text.pipe(v.pattern(/a/, m)), ''],
  ['endsWith', (m) => text.pipe(v.endsWith('a', m)), ''],
  ['eq', (m) => text.pipe(v.eq('a', m)), ''],
  ['ne with options', (m) => text.pipe(v.ne('a', { ignoreCase: true }, m)), 'A'],
  ['oneOf', (m) => text.pipe(v.oneOf(['a'], m)), 'Say so'],
  ['noneOf', (m) => text.pipe(v.noneOf(['a'], m)), 'a'],
  ['required', (m) => text.pipe(v.required(m)), ''],
  ['required, when absent', (m) => text.pipe(v.required(m)), undefined],
  ['required with options', (m) => v.int().pipe(v.required({ empty: 'zero' }, m)), 0],
  ['nonZero', (m) => v.int().pipe(v.nonZero(m)), 0],
  ['excluded', (m) => text.pipe(v.excluded(m)), 'a'],
  ['unique', (m) => v.array(text).pipe(v.unique(undefined, m)), ['a', 'a']],
  ['never', (m) => text.pipe(v.never(m)), 'a'],
  ['not', (m) => text.pipe(v.not(v.min(1), m)), 'a'],
  ['check', (m) => text.pipe(v.check(() => false, m)), 'a'],
  ['custom', (m) => v.custom(() => false, m), 'a'],
  ['nonEmptyArray', (m) => v.nonEmptyArray(text, m), []],
  ['maxFileSize', (m) => v.file().pipe(v.maxFileSize(0, m)), new File(['a'], 'a')],
  ['mediaType', (m) => v.file().pipe(v.mediaType(['image/*'], m)), new File([], 'a')],
  ['uuid with a version', (m) => text.pipe(v.uuid(4, m)), ''],
  ['url with options', (m) => text.pipe(v.url({ schemes: ['tel'] }, m)), ''],
  ['isoDateTime with options', (m) => text.pipe(v.isoDateTime({ offset: false }, m)), ''],
  ['eqField', (m) => beside(text.pipe(v.eqField('a', m))), { a: 'a', b: '' }],
  ['containsField', (m) => beside(text.pipe(v.containsField('a', m))), { a: 'a', b: '' }],
  ['postcodeOfField', (m) => beside(text.pipe(f.postcodeOfField('a', m))), { a: 'NL', b: '' }],
  ['requiredIf', (m) => beside(text.pipe(v.requiredIf({ a: 'a' }, m))), { a: 'a', b: '' }],
  [
    'requiredWith',
    (m) => beside(text.pipe(m ? v.requiredWith(['a'], m) : v.requiredWith('a'))),
    { a: 'a', b: '' },
  ],
  ['excludedWith with options', (m) => beside(text.pipe(v.excludedWith('a', {}, m))), { a: 'a', b: 'b' }],
  ['message on a type', (m) => (m ? text.pipe(v.message(m)) : text), 1],
  ['message on into', (m) => untyped(m ? v.message(m) : v.allOf())(text.pipe(v.into(v.int()))), ''],
  ...formats,
])('%s', (_name, schemaWith, input) => {
  test.each<v.Message>(['Say so', () => 'Say so'])('takes a message: %s', (message) => {
    const [usual] = issuesOf(schemaWith(), input)
    expect(usual).toBeDefined()
    expect(issuesOf(schemaWith(message), input)).toMatchObject([
      { path: usual!.path, code: usual!.code, message: 'Say so', params: { custom: true } },
    ])
    expect(messages(schemaWith(message).pipe(v.withLocale(de)), input)).toEqual(['Say so'])
  })
})

test('text has placeholders, and a later message wins', () => {
  expect(messages(text.pipe(v.min(2, '{min} or more')), '')).toEqual(['2 or more'])
  expect(
    messages(
      text.pipe(
        v.min(2, () => 'first'),
        v.message('second'),
      ),
      '',
    ),
  ).toEqual(['second'])
})

test('a function gets each issue as it is reported, and no sooner', () => {
  let word = 'short'
  const say = vi.fn(({ path, params }: v.Issue) => `${path.join('/')} ${word} ${String(params.min)}`)
  const Tags = v.object({ tags: v.array(text.pipe(v.min(2, say))) })
  expect([messages(Tags, { tags: ['ab'] }), say.mock.calls]).toEqual([[], []])
  expect(messages(Tags, { tags: ['a', 'ab', ''] })).toEqual(['tags/0 short 2', 'tags/2 short 2'])
  word = 'kurz'
  expect(issuesOf(Tags, { tags: [''] })).toStrictEqual([
    {
      path: ['tags', 0],
      code: 'min',
      params: { min: 2, unit: 'characters', custom: true },
      message: 'tags/0 kurz 2',
    },
  ])
})

test('a function may build on the usual words, or keep them', () => {
  const loud = text.pipe(
    v.min(2, ({ message }) => `${message}!`),
    v.withLocale(de),
  )
  expect(messages(v.object({ loud }), { loud: '' })).toEqual(['must have at least 2 characters!'])
  expect(messages(text.pipe(v.min(2, () => undefined)), '')).toEqual(['must have at least 2 characters'])
})

test('the index that map passes is no message', () => {
  const [, second] = ['a', 'b'].map(v.contains)
  expect(messages(second!(text), '')).toEqual(['must contain "b"'])
})
