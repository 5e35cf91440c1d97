// Records which of a set of files pass each file-system tag in Go: npx tsx test/formats/record-files.ts
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { knownMediaTypes } from '../../interop/node/media-type.js'
import { makeFiles } from './files.js'
import { askGo } from './go.js'

const directory = mkdtempSync(join(tmpdir(), 'tagpipe-files-'))
try {
  const names = makeFiles(directory)
  const types = [...knownMediaTypes(), 'image/*', 'text/*', 'audio/*', 'video/*', 'application/*']
  const tags = [
    'file',
    'dir',
    'filepath',
    'dirpath',
    'image',
    'uds_exists',
    ...types.map((type) => `mimetype=${type}`),
  ]
  const lines = tags.map((tag) => {
    const verdicts = askGo(names.map((name) => [tag, 'string', `${directory}/${name}`]))
    return JSON.stringify([tag, names.filter((_, at) => verdicts[at] === 'pass')])
  })
  writeFileSync(new URL('recorded/files.json', import.meta.url), `[\n${lines.join(',\n')}\n]\n`)
} finally {
  rmSync(directory, { recursive: true })
}
