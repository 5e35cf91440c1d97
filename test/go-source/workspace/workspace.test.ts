import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, it } from 'vitest'
import { buildContext } from '../../../interop/go-source/workspace/build-constraints.js'
import { type FileSystem, memoryFiles } from '../../../interop/go-source/workspace/file-system.js'
import { moduleFinder } from '../../../interop/go-source/workspace/modules.js'
import { Packages } from '../../../interop/go-source/types/packages.js'
import { Workspace } from '../../../interop/go-source/workspace/workspace.js'
import { folderWith, goFile, root, tagpipe } from '../../cli/harness.js'

const MODEL = goFile('type A struct { N int ~validate:"required"~ }')

describe('go.mod', () => {
  it('gives the required modules, after their replacements', () => {
    const files = memoryFiles({
      'go.work': 'use ./app\nreplace x.io/d => x.io/d v4.0.0',
      'app/go.mod': `module x.io/app // the service
go 1.22.0
require x.io/a v1.0.0
require (
  x.io/b v1.0.0 // indirect
  "x.io/c" v1.0.0
  x.io/d v1.0.0//indirect; kept
)
replace (
  x.io/a v0.9.0 => x.io/a v2.0.0
  x.io/b => x.io/fork v3.0.0
  x.io/c => ../c
  x.io/d => x.io/d v5.0.0
)`,
    })
    const module = moduleFinder(files)('/app/api')!
    expect([module.path, module.goVersion, module.reachable.get('x.io/c')]).toEqual([
      'x.io/app',
      '1.22.0',
      '/c',
    ])
    expect(Object.fromEntries(module.requires)).toEqual({
      'x.io/a': { version: 'v1.0.0', isIndirect: false },
      'x.io/b': { version: 'v3.0.0', isIndirect: true, replacedBy: 'x.io/fork' },
      'x.io/c': { version: 'v1.0.0', isIndirect: false, replacedBy: '/c' },
      'x.io/d': { version: 'v4.0.0', isIndirect: true },
    })
  })

  it.each(['./...', '.'])('in a subfolder is named when %s finds nothing', async (pattern) => {
    const folder = folderWith({ 'backend/go.mod': 'module x', 'backend/a.go': MODEL })
    expect(await tagpipe(folder, `generate ${pattern}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('the Go module is in backend: pass ./backend/...'),
    })
  })
})

describe('what cannot be read', () => {
  it.each(['./api', './...'])('a dangling link is a warning for %s', async (pattern) => {
    const folder = folderWith({ 'go.mod': 'module x', 'api/a.go': MODEL, 'other/b.go': goFile('') })
    symlinkSync('gone.go', join(folder, 'other/link.go'))
    expect(await tagpipe(folder, `generate ${pattern}`)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/other\/link.go.*warning: skipped, as it cannot be read: no such file/),
    })
  })

  // Permissions would not bind a test that runs as root.
  it('a folder is skipped, unless it is the one that was named', () => {
    const open = memoryFiles({ 'go.mod': 'module x', 'api/a.go': MODEL, 'data/b.go': MODEL })
    const files: FileSystem = {
      ...open,
      list(folder) {
        if (folder === '/data') throw Object.assign(new Error(), { code: 'EACCES' })
        return open.list(folder)
      },
    }
    const workspace = new Workspace(buildContext('linux/amd64', []), files)
    expect(
      new Packages(workspace, () => undefined).select(['./...']).map(({ source }) => source.path),
    ).toEqual(['/api/a.go'])
    expect(workspace.skipped.get('/data')?.message).toMatch(/permission denied/)
    expect(() => new Packages(workspace, () => undefined).select(['data'])).toThrow(
      'cannot read data: permission denied',
    )
  })
})

it.skipIf(process.platform === 'win32')('standard output reports a short write to a file', () => {
  const folder = folderWith({})
  const contents = `import { standardOutput } from './interop/cli/standard-output.ts'
    standardOutput().on('error', (error) => console.error(error.code)).write('x'.repeat(5000))`
  buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    platform: 'node',
    outfile: join(folder, 'write.cjs'),
  })
  const { stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; "$0" write.cjs > out', process.execPath], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(stderr).toBe('EFBIG\n')
})
