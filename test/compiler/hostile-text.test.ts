import { describe, expect, test } from 'vitest'
import { goEquals, goObject, tagged } from 'tagpipe/go'
import * as v from 'tagpipe'
import { escapeKey } from '../../src/core/fields/path.js'
import { enginesOf } from './engines.js'

const ESCAPE = 'globalThis.escaped = true'

const TEXTS = [
  `"; ${ESCAPE}; "`,
  `'; ${ESCAPE}; '`,
  `"]; ${ESCAPE}; //`,
  `\`; ${ESCAPE}; \``,
  `\${${ESCAPE}}`,
  `\\"; ${ESCAPE}; //`,
  `*/ ${ESCAPE} /*`,
  `\n${ESCAPE}`,
  `\u2028${ESCAPE}\u2029`,
  '\\',
  '\\u0061',
  '$&$1',
  '\0',
  '\ud800',
  '__proto__',
  'constructor',
  'ctx',
  '0',
]

describe.each(TEXTS)('%j stays data', (text) => {
  const field = escapeKey(text)
  const own = (value: unknown, others = {}): object => ({ [text]: value, ...others })

  function decodeBothWays(schema: v.Schema, input: unknown): unknown {
    const { interpreted, compiled } = enginesOf(schema)
    const result = compiled.decode(input, { trigger: text })
    expect(result).toStrictEqual(interpreted.decode(input, { trigger: text }))
    expect(compiled.is(input, { trigger: text, errors: 'first' })).toBe(result._tag === 'Right')
    expect('escaped' in globalThis).toBe(false)
    return result._tag === 'Right' ? result.right : result.left
  }

  test.each([v.object, v.strictObject, goObject])('as a key', (object) => {
    for (const number of [v.int(), v.optional(v.int())]) {
      const schema = object({ first: v.optional(v.int()), [text]: number } as v.Fields)
      for (const input of [own(1), own(1, { first: 2 })]) {
        const output = decodeBothWays(schema, input) as object
        expect(Object.getOwnPropertyDescriptor(output, text)?.value).toBe(1)
        expect(Object.getPrototypeOf(output)).toBe(Object.prototype)
      }
      expect(decodeBothWays(schema, own({}))).toMatchObject([{ path: [text], code: 'type' }])
    }
  })

  test("as a record's key", () => {
    expect(Object.entries(decodeBothWays(v.record(v.unknown()), own({})) as object)).toEqual([[text, {}]])
  })

  test('as a message, label, code, param, tag and trigger', () => {
    const rule = v.check(() => false, { code: text, message: text, params: own(text) as v.Issue['params'] })
    const schema = v.string().pipe(v.on(text, tagged(text, rule)), v.label(text))
    expect(decodeBothWays(schema, '')).toEqual([
      { path: [], code: text, params: own(text), message: text, label: text, tag: text },
    ])
  })

  test('as a value to compare with', () => {
    for (const schema of [
      v.literal(text),
      v.string().pipe(v.oneOf(text, 'x')),
      v.string().pipe(v.eq(text)),
    ]) {
      expect(decodeBothWays(schema, text)).toBe(text)
      expect(decodeBothWays(schema, `${text} `)).toHaveLength(1)
    }
  })

  test('as a discriminator and its value', () => {
    const schema = v.variant(text, v.object({ [text]: v.literal(text) }), v.object({ [text]: v.literal(1) }))
    expect(Object.entries(decodeBothWays(schema, own(text)) as object)).toEqual([[text, text]])
    expect(decodeBothWays(schema, {})).toMatchObject([{ path: [text] }])
  })

  test('in a condition', () => {
    // Go's decoder replaces a lone surrogate before any comparison.
    for (const matcher of text === '\ud800' ? [text] : [text, goEquals(text)]) {
      const note = v.optional(v.string()).pipe(v.requiredIf({ [field]: matcher } as v.Condition))
      const schema = v.object({ note, [text]: v.string() } as v.Fields)
      expect(decodeBothWays(schema, own(text))).toMatchObject([{ path: ['note'], code: 'requiredIf' }])
    }
  })
})
