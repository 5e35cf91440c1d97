import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { describe, expect, it } from 'vitest'
import { between, pick, seeded } from '../formats/random.js'
import { folderWith, goFile, tagpipe } from './harness.js'

const MODEL = goFile(`import ("encoding/json"; "errors"; "time"; "github.com/go-playground/validator/v10")
type Item struct {
  Name string ~json:"name" validate:"required"~
  Count int ~json:"count"~
  Sizes map[string][]int16 ~json:"sizes"~
  Wait *time.Duration ~json:"wait"~
  Bytes []byte ~json:"bytes"~
  Price float64 ~json:"price" validate:"omitempty,eq=10"~
  Any any ~json:"any"~
  Number json.Number ~json:"number"~
  Raw json.RawMessage ~json:"raw"~
}
type Loan struct { Days int ~json:"days" validate:"even"~ }
func (l Loan) Validate() error { if l.Days < 1 { return errors.New("days must be positive") }; return nil }
func setUp(v *validator.Validate) { v.RegisterValidation("even", func(fl validator.FieldLevel) bool { return fl.Field().Int()%2 == 0 }) }`)

const source = folderWith({ 'a.go': MODEL })

async function piped(text: string, flags = '--type Item', size = 65_536) {
  const bytes = Buffer.from(text)
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  )
  const { stdout, ...rest } = await tagpipe(source, `check . ${flags} -`, { stdin: Readable.from(chunks) })
  return { ...rest, found: stdout.match(/(?<=^<stdin>:).*/gm) ?? [] }
}

const checkFile = (name: string, content: string | Uint8Array, flags = '') =>
  tagpipe(folderWith({ 'a.go': MODEL, [name]: content }), `check . --type Item ${flags} ${name}`)

describe('no record goes unjudged in silence', () => {
  const GOOD = '{"name":"a"}\n'

  it.each(['auto', 'json', 'jsonl'])('after junk and a line that is cut short, as %s', async (layout) => {
    const { stderr, found } = await piped(
      `${GOOD}junk\n{"name":"a\n${GOOD.repeat(1000)}`,
      `--type Item --input ${layout}`,
    )
    expect([stderr, found.map((line) => parseInt(line))]).toEqual(['1,003 records, 2 invalid\n', [2, 3]])
  })

  it('after an item of an array that is cut short', async () => {
    const { found } = await piped('[\n  {"name":"a",\n  {},\n  {"name":"b"}\n]')
    expect(found).toEqual([expect.stringMatching(/^2: \[0\]: not valid JSON/), '3: [1].name: is required'])
  })

  it('a missing comma deep in a document is one finding', async () => {
    const { found } = await piped('{\n  "any": [\n    {}\n    {}\n  ]\n}\n')
    expect(found).toEqual([expect.stringMatching(/^4: not valid JSON.*; lines 1 to 6 are not judged$/)])
  })

  it('a record that runs on says how far, even past the size limit', async () => {
    expect((await piped('[{"name":"a",{},{}]')).found[0]).toMatch(
      /the 18 characters from its start are not judged$/,
    )
    const { found } = await piped(
      `[{"any":[\n${'{"name":"a"},\n'.repeat(200)}`,
      '--type Item --max-record-size 1KB',
    )
    expect(found[1]).toMatch(/^1: \[0\]: .*never closed, so nothing from here to line 202 is judged$/)
  })

  it('whatever is damaged, and wherever the chunks end', async () => {
    const random = seeded(13)
    const RECORD = '{"any":[{"a\\\\":"\\"}é"},2],"count":1}'
    for (let round = 0; round < 40; round++) {
      const lines = Array.from({ length: 8 }, () =>
        pick(random, [RECORD, RECORD, 'junk', RECORD.slice(0, between(random, 1, RECORD.length))]),
      )
      const [text, flags] = [lines.join('\n'), `--type Item --input ${pick(random, ['auto', 'json'])}`]
      const { found } = await piped(text, flags)
      expect((await piped(text, flags, between(random, 1, 5))).found).toEqual(found)
      // Every line is invalid, so each must be named.
      const ranges = found.map((line) =>
        (/lines (\d+) to (\d+)/.exec(line) ?? /^((\d+))/.exec(line)!).slice(1).map(Number),
      )
      const silent = lines.filter(
        (line, i) => line === RECORD && !ranges.some(([from, to]) => from! <= i + 1 && i + 1 <= to!),
      )
      expect(silent, text).toEqual([])
    }
  })
})

it('a character may lie across two chunks of a file', async () => {
  const text = `{"name":"${'\u20ac\u{1f600}'.repeat(30_000)}"}\n{}\n`
  expect(await checkFile('a.jsonl', text)).toMatchObject({ stdout: 'a.jsonl:2: name: is required\n' })
})

describe('numbers are read as Go reads them', () => {
  it.each(['1.0', '1e2', '1E+2', '-0.0', '10e-1', '1e-400', '1.00000000000000000001'])(
    '%s is no integer',
    async (literal) => {
      const { found } = await piped(
        `{"name":"a","count":${literal},"sizes":{"s":[1, ${literal}]},"wait":${literal},"bytes":[${literal}]}`,
      )
      expect(found.map((line) => line.split(': ')[1]).sort()).toEqual([
        'bytes',
        'count',
        'sizes.s[1]',
        'wait',
      ])
      expect(found).toContain('1: count: must be an integer, written with neither a point nor an exponent')
    },
  )

  it('but every other type takes them, and rules see their value', async () => {
    const text =
      '{"name":" 1.0 ","price":10.0,"any":[1e2],"number":1.0,"raw":2.0,"unknown":1.0}\n{"price":1e2,"name":"a"}'
    expect((await piped(text)).found).toEqual([expect.stringMatching(/^2: price: must be .*10$/)])
  })
})

describe('the cause is named', () => {
  it.each([
    ['a.jsonl', JSON.stringify([{ name: 'a' }], null, 2), /holds an array: pass --input json/],
    ['a.ndjson', '[{"name":"a"}]', /holds an array/],
    ['a.jsonl', JSON.stringify({ name: 'a' }, null, 2), /first value spans lines: pass --input json/],
    ['a.jsonl', Buffer.from('fd377a585a000004', 'hex'), /compressed: unpack it first, with unxz/],
    ['a.json', 'BZh91AY&SY', /with bunzip2/],
  ])('for %s that holds something else', async (name, content, message) =>
    expect(await checkFile(name, content)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    }),
  )

  it('for a data file that cannot be read', async () => {
    const folder = folderWith({ 'a.go': MODEL })
    symlinkSync('loop.json', join(folder, 'loop.json'))
    const { code, stderr } = await tagpipe(folder, 'check . --type Item loop.json a.go/x.json')
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/cannot read loop.json: its links form a loop\n.*x.json: part of the path/),
    ])
  })
})

describe('lines that end in a carriage return', () => {
  it.each([1, 65_536])('are counted in data, in chunks of %i', async (size) => {
    for (const text of [
      '{"name":"a"}\r\r{}\r',
      '{"name":"a"}\r\r{}\n',
      '{\r"name":"a"}\r{}',
      '{"name":"a"}\r\r\n\r\r\n{\r}\r\r\n',
    ])
      expect((await piped(text, '--type Item', size)).found).toEqual(['3: name: is required'])
  })

  it.each(['\r', '\n'])('are counted in Go source that ends in %j', async (end) => {
    const text = goFile('\n\ntype A struct { N int ~validate:"odd"~ }').trimEnd().replaceAll('\n', '\r') + end
    expect((await tagpipe(folderWith({ 'a.go': text }), 'lint .')).stdout).toMatch(/^a.go:4:/)
  })
})

describe('translated Go', () => {
  const LOANS = '{"days":3}\n{"days":0}\n{"days":2}'

  it('runs rules, and says that methods are left out', async () => {
    expect(await piped(LOANS, '--type Loan')).toMatchObject({
      found: [expect.stringMatching(/^1: days: /)],
      stderr: expect.stringContaining('--methods'),
    })
  })

  it('runs methods under --methods', async () => {
    expect((await piped(LOANS, '--methods --type Loan')).found).toEqual([
      expect.stringMatching(/^1: days: /),
      '2: days: days must be positive',
    ])
  })
})
