import { PassThrough, Readable, Writable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { folderWith, goFile, tagpipe } from './harness.js'

const MODEL = goFile(`type User struct {
  Name string ~json:"name" validate:"required,max=3"~
  ID int ~json:"id" validate:"ne=9007199254740993"~
  Pets []struct { Kind string ~json:"kind" validate:"required"~ } ~json:"pets" validate:"dive"~
}
type Names []string`)

const source = folderWith({ 'a.go': MODEL })

const checkFile = (name: string, content: string | Uint8Array, flags = '') =>
  tagpipe(folderWith({ 'a.go': MODEL, [name]: content }), `check . --type User ${flags} ${name}`)

const piped = (chunks: Iterable<Buffer> | AsyncIterable<Buffer>, flags = '', streams = {}) =>
  tagpipe(source, `check . --type User ${flags} -`, { stdin: Readable.from(chunks), ...streams })

/** The findings for text on standard input, which must not depend on where its chunks end. */
async function findings(content: string | Buffer, flags = ''): Promise<string[]> {
  const bytes = Buffer.from(content)
  const whole = await piped([bytes], flags)
  expect(
    await piped(
      Array.from(bytes, (byte) => Buffer.of(byte)),
      flags,
    ),
  ).toEqual(whole)
  expect(whole.code).toBe(whole.stdout === '' ? 0 : 1)
  return whole.stdout.match(/(?<=^<stdin>:).*/gm) ?? []
}

const TOO_LONG = 'must have at most 3 characters'
const LINES = '{"name":"Zoë"}\n{"name":"Chloë"}\n'

describe('layouts', () => {
  it('prints file, line, path and message, and a summary', async () => {
    expect(await checkFile('u.jsonl', LINES)).toEqual({
      code: 1,
      stdout: `u.jsonl:2: name: ${TOO_LONG}\n`,
      stderr: '2 records, 1 invalid\n',
    })
  })

  it('gives the line of the value in a document, or of the object that lacks it', async () => {
    const user = { pets: [{ kind: 'cat', 'x"]': '}' }, {}], NAME: 'Chloë' }
    expect(await findings(JSON.stringify(user, null, 2))).toEqual([
      `9: name: ${TOO_LONG}`,
      '7: pets[1].kind: is required',
    ])
    expect(await findings(JSON.stringify([{ name: 'a' }, user], null, 2))).toEqual([
      `13: [1].name: ${TOO_LONG}`,
      '11: [1].pets[1].kind: is required',
    ])
  })

  it.each([
    ['[]', []],
    [
      '[1,"a,]\\\\",null]',
      ['1: [0]: must be an object', '1: [1]: must be an object', '1: [2].name: is required'],
    ],
    ['{\n"name":"a"\n}\n{\n}', ['4: name: is required']],
    ['{"name":"a","pets":[\n{}\n]}', ['2: pets[0].kind: is required']],
    ['[{"name":"a"}]\n[{}]', ['2: [0].name: is required']],
  ])('reads %j', async (text, expected) => expect(await findings(text)).toEqual(expected))

  it('takes an array as one value for a type that is a slice', async () => {
    const { stdout } = await tagpipe(source, 'check . --type Names -', {
      stdin: Readable.from([Buffer.from('["a",1]')]),
    })
    expect(stdout).toBe('<stdin>:1: [1]: must be a string\n')
  })

  it('reads 64-bit integers exactly', async () => {
    const ids = ['9007199254740992', '9007199254740993', '9223372036854775807', '9223372036854775808']
    const found = await findings(
      ids.map((id) => `{"name":"a","x":" 12345678901234567","id":${id}}`).join('\n'),
    )
    expect(found.map((line) => line.split(':')[0])).toEqual(['2', '4'])
  })
})

describe('malformed data', () => {
  it('is reported by line, and the other lines go on', async () => {
    const found = await findings('{"name":"secret\n{}\nsecret\n{"name":"a"} x\n{"name":"a"}\n{"name":')
    expect(found.map((line) => line.replace(/JSON: .*/, 'JSON'))).toEqual([
      '1: not valid JSON',
      '2: name: is required',
      '3: not valid JSON',
      '4: not valid JSON',
      '6: not valid JSON',
    ])
    expect(found.join()).not.toContain('secret')
  })

  it.each([
    ['[{"name":"a"},]', /^1: .*no item after it$/],
    ['[,{"name":"a"}]', /^1: .*no item before it$/],
    ['[{"name":"a"}\n{"name":"a"}]', /^2: .*comma is missing/],
    ['[{"name":"a"},\n', /^2: .*ends before its array is closed$/],
    ['[{"name":"a"},\n{"name":"a', /^2: \[1\]: not valid JSON/],
    ['{\n"name":"a",\n"id":NaN\n}', /^3: .*no NaN or Infinity$/],
    ['{"name":"a",}', /^1: .*no item after it$/],
    ['//users\n[\n{"name":"a"}\n]', /^1: .*no comments$/],
    ['[{"name":"a"}]]', /^1: .*unexpected \]$/],
    ['[{\n"name":"a",\n},{"name":"a"}]', /^3: \[0\]: not valid JSON/],
  ])('in %j is one finding', async (text, finding) =>
    expect(await findings(text)).toEqual([expect.stringMatching(finding)]),
  )

  it.each(['jsonl', 'json'])('past the size limit is refused before its end, as %s', async (layout) => {
    const stdout = new PassThrough()
    const refusal = new Promise((resolve) => stdout.once('data', resolve))
    let text = ''
    stdout.on('data', (chunk) => (text += chunk))
    async function* slowly() {
      yield Buffer.from(`{"name":"${'x'.repeat(2000)}`)
      await refusal
      yield Buffer.from('"}\n{}')
    }
    await piped(slowly(), `--max-record-size 1KB --input ${layout}`, { stdout })
    expect(text).toMatch(
      /^<stdin>:1: the record is larger than 1,024 bytes.*\n<stdin>:2: name: is required\n$/,
    )
  })

  it('that nests very deep gets a verdict', async () => {
    const deep = `{"name":"a","id":12345678901234567,"x":${'['.repeat(50_000)}${']'.repeat(50_000)}}`
    expect((await checkFile('u.json', deep)).code).toBe(0)
  })
})

describe('files as people save them', () => {
  const utf16 = Buffer.from(`\ufeff${LINES}`, 'utf16le')

  it.each([
    ['a BOM', `\ufeff${LINES}`],
    ['a BOM on each line', LINES.replace(/^\{/gm, '\ufeff{')],
    ['CRLF', LINES.replaceAll('\n', '\r\n')],
    ['blank lines', `${LINES}\n \t\r\n\n`],
    ['UTF-16', utf16],
    ['UTF-16 without a BOM', utf16.subarray(2)],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ])('may have %s', async (_, content) =>
    expect(await findings(content, '--input jsonl')).toEqual([`2: name: ${TOO_LONG}`]),
  )

  it.each([
    ['Latin-1', Buffer.from(LINES, 'latin1'), /u.json:1: the record holds bytes that are not UTF-8/],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /u.json is UTF-32/],
    ['half a UTF-16 character', utf16.subarray(0, -1), /damaged UTF-16/],
    ['gzip', gzipSync(LINES), /u.json is compressed/],
    ['nothing', '\n', /u.json is empty/],
  ])('that hold %s get the cause', async (_, content, message) => {
    const { code, stdout, stderr } = await checkFile('u.json', content)
    expect([code, stdout + stderr]).toEqual([2, expect.stringMatching(message)])
  })
})

describe('options and output', () => {
  it('--format json is one array', async () => {
    expect(JSON.parse((await checkFile('u.json', '[{"name":"a"}]', '--format json')).stdout)).toEqual([])
    expect(JSON.parse((await checkFile('u.jsonl', '{}\n?', '--format json')).stdout)).toMatchObject([
      { file: 'u.jsonl', line: 1, path: ['name'], code: 'required', tag: 'required', message: 'is required' },
      { file: 'u.jsonl', line: 2, path: [], code: 'syntax' },
    ])
  })

  it('--locale translates', async () => {
    expect(await findings('{}', '--locale de_DE')).toEqual(['1: name: ist erforderlich'])
    expect(await piped([], '--locale xx')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/choose one of .*de, en/),
    })
  })

  it('--trigger switches rules on', async () => {
    const folder = folderWith({
      'a.go': goFile('type A struct { ID *int ~validator:"required" trigger:"update"~ }'),
      'd.json': '{}',
    })
    const line = 'check a.go --type A --dialect go-struct-validator d.json'
    expect([
      (await tagpipe(folder, line)).code,
      (await tagpipe(folder, `${line} --trigger update`)).code,
    ]).toEqual([0, 1])
  })

  it('goes on after a file that is missing', async () => {
    expect(await checkFile('u.json', '{}', 'gone.json')).toMatchObject({
      code: 2,
      stdout: 'u.json:1: name: is required\n',
      stderr: expect.stringContaining('cannot read gone.json: no such file or folder'),
    })
  })

  it('does not judge data by a struct with an unknown rule, and names a rule that throws', async () => {
    const rules = 'export const rules = { odd: (_: unknown, __: string) => { throw new Error("boom") } }'
    const folder = folderWith({
      'a.go': goFile('type A struct { N int ~validate:"odd"~ }'),
      'd.json': '{}',
      'r.ts': rules,
    })
    expect(await tagpipe(folder, 'check . -t A d.json')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('unknown rule'),
    })
    expect(await tagpipe(folder, 'check . -t A d.json --rules r.ts')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('r.ts threw at record 1: boom'),
    })
  })

  it('ends quietly when its reader has gone, without reading the rest', async () => {
    function* endless() {
      for (;;) yield Buffer.from('{}\n'.repeat(100))
    }
    const stdout = new Writable({
      write: (_chunk, _encoding, done) => done(Object.assign(new Error('closed'), { code: 'EPIPE' })),
    })
    expect(await piped(endless(), '', { stdout })).toMatchObject({ code: 1, stderr: '' })
  })

  it('shows progress on a terminal only', async () => {
    async function* slowly() {
      yield Buffer.from(LINES)
      await new Promise((resolve) => setTimeout(resolve, 250))
      yield Buffer.from(LINES)
    }
    let shown = ''
    const stderr = Object.assign(new PassThrough(), { isTTY: true }).on('data', (chunk) => (shown += chunk))
    await piped(slowly(), '', { stderr })
    expect(shown).toContain('MB of <stdin>: ')
    expect((await piped(slowly())).stderr).toBe('4 records, 2 invalid\n')
  })
})
