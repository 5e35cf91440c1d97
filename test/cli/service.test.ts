import { cpSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import * as v from 'tagpipe'
import { bundled, folderWith, generated, tagpipe, typeErrors } from './harness.js'
import { cases } from './service-cases.js'

const recorded = readFileSync(new URL('recorded/service.tsv', import.meta.url), 'utf8')
  .trimEnd()
  .split(/\r?\n/)
const judged = cases.map((each, i) => ({ ...each, isValid: recorded[i]!.endsWith('\tvalid') }))

const INEXACT = ['Mirror', 'Search', 'Tally']

const folder = folderWith({})
cpSync(new URL('service', import.meta.url), folder, { recursive: true })

describe('a service that validates in Go code', () => {
  let output: Awaited<ReturnType<typeof generated>>
  beforeAll(async () => void (output = await generated(folder, './... --requests')))
  const accepts = ({ type, body }) => v.is(output.exports[type])(JSON.parse(body))
  const shown = (list) => list.map(({ type, change }) => `${type} ${change}`)

  it('never refuses what Go accepts', () => {
    expect(recorded).toHaveLength(cases.length)
    expect(shown(judged.filter((each) => each.isValid && !accepts(each)))).toEqual([])
  })

  it('refuses what Go refuses, unless the schema says otherwise', () => {
    const missed = judged.filter((each) => !each.isValid && accepts(each))
    expect(shown(missed.filter(({ type }) => !INEXACT.includes(type)))).toEqual([])
    const named = output.text.matchAll(/Left to the server:\n(?: \* - .*\n)+ \*\/\nexport \w+ (\w+)/g)
    expect([...named].map(([, name]) => name).sort()).toEqual(INEXACT)
  })

  it('gives the same verdicts in check', async () => {
    const own = judged.filter(({ type }) => type === 'Notice')
    const data = folderWith({ 'data.jsonl': own.map(({ body }) => body).join('\n') })
    const { stdout } = await tagpipe(
      folder,
      `check ./api --type Notice --methods --format json ${data}/data.jsonl`,
    )
    const refused = new Set(JSON.parse(stdout).map(({ line }) => line))
    expect([...refused]).toEqual(own.flatMap(({ isValid }, i) => (isValid ? [] : [i + 1])))
  })

  it('reports a failure once, though decoding and the tags both find it', () => {
    const paths = (schema, input) => schema.decode(input).left.map(({ path }) => path.join('.'))
    expect(paths(output.exports.Desk, { next: {}, card: { code: 'a' } })).toEqual(['next.reader'])
    expect(paths(output.exports.Hold, { reader: 'Al', length: 2 })).toEqual(['length'])
  })

  it('encodes what it decoded as Go reads it', () => {
    const { Notice } = output.exports
    const sent = {
      every: '1h0m0s',
      timeout: '5s',
      due: '2024-02-29',
      at: '09:30',
      format: 'paper',
      levels: ['low'],
    }
    const value = v.decodeOrThrow(Notice)(sent)
    expect(value).toMatchObject({ every: 3.6e12, due: new Date('2024-02-29') })
    expect(JSON.parse(JSON.stringify(v.encode(Notice)(value)))).toEqual(sent)
  })

  it('passes strict tsc', () => {
    expect(typeErrors(output.path)).toEqual([])
  })

  it('lets a bundler drop the functions that a schema does not need', async () => {
    const text = await bundled(folder, 'Loan')
    expect(text).toContain('days must be positive')
    expect(text).not.toMatch(/poetry|two days|goTimeText/)
  })
})
