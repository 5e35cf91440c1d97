import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { formatRules } from '../../interop/go-playground/format-rules.js'
import { fileRules } from 'tagpipe/node'
import * as v from 'tagpipe'
import { answer, type Case, SUBJECTS } from './cases.js'

const read = (name: string): string => readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8')
const recorded = read('verdicts.jsonl')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as [...Case, string])

describe('recorded verdicts of go-playground/validator', () => {
  it.each(SUBJECTS)('%s', (subject) => {
    const rows = recorded.filter(([tag]) => tag.split('=')[0] === subject)
    const verdicts = rows.map((row) => row[3])
    expect(verdicts.some((verdict) => verdict !== 'fail' && verdict !== 'panic')).toBe(true)
    expect(verdicts.includes('fail')).toBe(subject !== 'unix_addr')
    expect(rows.map(([tag, type, value]) => [tag, type, value, answer([tag, type, value])])).toEqual(rows)
  })
})

describe('the table of format tags', () => {
  it('holds every built-in that is a format, and nothing else', () => {
    const otherRule =
      /^(?:required|excluded|skip_unless|isdefault|contains|excludes|starts|ends|n?oneof|unique|validateFn)|field|^(?:len|min|max|[lg]te?|(?:eq|ne)(?:_ignore_case)?)$/
    const builtIn = (JSON.parse(read('tags.json')) as string[]).filter((tag) => !otherRule.test(tag))
    expect([...Object.keys(formatRules), ...Object.keys(fileRules)].sort()).toEqual(builtIn.sort())
  })

  it('refuses the spicedb param on which Go panics', () => {
    expect(() => formatRules.spicedb.step('role')).toThrow(
      new v.SchemaError("spicedb takes id, permission or type, not 'role'"),
    )
  })
})
