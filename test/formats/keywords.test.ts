import { describe, expect, it } from 'vitest'
import { formatRules } from '../../interop/go-playground/format-rules.js'
import type { Keywords } from '../../src/core/description.js'
import { defOf } from '../../src/define/schema.js'
import * as v from 'tagpipe'
import { everyFormat } from './combinators.js'
import { seeded } from './random.js'
import { sampleFor } from './samples.js'

const random = seeded(11)
const texts = [
  '12:30',
  '2024-02-29',
  '2024-02-29T12:30:00Z',
  'K1A 0B1',
  'SW1A 1AA',
  '12345',
  ...Object.keys(formatRules).flatMap((tag) =>
    Array.from({ length: 40 }, () => String(sampleFor(tag, random).value)),
  ),
]

/** The few JSON Schema keywords that formats use on strings. */
function matcher({ pattern, maxLength, enum: listed, not }: Keywords): (text: string) => boolean {
  const regex = new RegExp((pattern as string | undefined) ?? '', 'u')
  const excluded = not ? matcher(not as Keywords) : () => false
  return (text) =>
    regex.test(text) &&
    !([...text].length > Number(maxLength)) &&
    !excluded(text) &&
    (!listed || (listed as string[]).includes(text))
}

const described = everyFormat.flatMap(([name, schema]) => {
  const { keywords } = defOf(schema).steps[0] as { keywords?: Keywords }
  // `port` judges numbers.
  return keywords && name !== 'port()' ? [[name, schema, keywords] as const] : []
})

describe('JSON Schema keywords', () => {
  it.each(described)('say exactly what %s tests', (_, schema, keywords) => {
    expect(texts.filter(matcher(keywords))).toEqual(texts.filter(v.is(schema)))
  })
})
