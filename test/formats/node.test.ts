import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import * as node from 'tagpipe/node'
import * as v from 'tagpipe'
import { makeFiles } from './files.js'

const directory = mkdtempSync(join(tmpdir(), 'tagpipe-node-'))
const names = makeFiles(directory)
afterAll(() => rmSync(directory, { recursive: true }))

const passing = (test: (path: string) => boolean): string[] =>
  names.filter((name) => test(`${directory}/${name}`))
const passes = (rule: v.Rule<string>): ((path: string) => boolean) => v.is(v.string().pipe(rule))
const recorded = JSON.parse(readFileSync(new URL('recorded/files.json', import.meta.url), 'utf8')) as [
  string,
  string[],
][]

describe('fileRules', () => {
  it.each(recorded)('%s passes the files that Go passes', (tag, inGo) => {
    const [name, param = ''] = tag.split('=')
    expect(passing(passes(node.fileRules[name].step(param)))).toEqual(inGo)
  })

  it('fail blank paths and other types', () => {
    for (const rule of Object.values(node.fileRules)) {
      expect(
        ['', ' \t', 1, null, [directory]].filter(
          v.is(v.unknown().pipe(v.required({ empty: 'nil' }), rule.step('image/*'))),
        ),
      ).toEqual([])
    }
  })
})

describe('file-system combinators', () => {
  it.each([
    ['file', node.file()],
    ['dir', node.dir()],
    ['filepath', node.filePath()],
    ['dirpath', node.dirPath()],
    ['mimetype=image/*', node.image()],
    ['mimetype=application/pdf', node.mimeType('application/pdf')],
  ])('agree with %s', (tag, rule) => {
    expect(passing(passes(rule))).toEqual(new Map(recorded).get(tag))
  })

  it('match text types whatever their charset', () => {
    expect(passing(passes(node.mimeType('text/html')))).toEqual(['html'])
  })

  it('refuse a media type that they cannot detect', () => {
    expect(() => node.mimeType('application/x-rpm')).toThrow(v.SchemaError)
    expect(() => node.fileRules.mimetype.step('png')).toThrow("The media type 'png' cannot be detected")
  })

  it('fail a path of 1 MB', () => {
    expect(passes(node.file())('a/'.repeat(2 ** 19))).toBe(false)
  })

  const sockets = [
    join(directory, 'socket'),
    ...(process.platform === 'linux' ? [`@tagpipe-${process.pid}`] : []),
  ]
  it.each(sockets)('find a socket only while it exists (%#)', async (path) => {
    const exists = passes(node.unixSocket())
    // Node pads a shorter abstract name with zero bytes in some versions.
    const name = path.startsWith('@') ? path.padEnd(108, 'x') : path
    expect(exists(name)).toBe(false)
    const server = createServer().listen(name.replace(/^@/, '\0'))
    await once(server, 'listening')
    try {
      expect([
        exists(name),
        passes(node.fileRules.uds_exists.step(''))(name),
        passes(node.image())(name),
      ]).toEqual([true, true, false])
    } finally {
      server.close()
    }
  })
})
