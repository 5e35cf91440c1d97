import { describe, expect, it } from 'vitest'
import { folderWith, goFile, tagpipe } from './harness.js'

const struct = (name: string, header = '') => header + goFile(`type ${name} struct{}`)

async function exported(folder: string, line: string): Promise<string> {
  const { stdout, stderr, code } = await tagpipe(folder, `generate ${line}`)
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^(\d+) of \1 schemas? (?:is|are) exact\n$/)])
  return (stdout.match(/(?<=export const )\w+/g) ?? []).sort().join(' ')
}

describe('the files that are read', () => {
  const tree = folderWith({
    'go.mod': 'module m',
    'a.go': struct('Top'),
    'a_test.go': struct('Test'),
    '_draft.go': struct('Draft'),
    'sub/deep/a.go': struct('Deep'),
    'vendor/x/a.go': struct('Vendored'),
    'testdata/a.go': struct('Data'),
    '.cache/a.go': struct('Hidden'),
    'tool/go.mod': 'module tool',
    'tool/a.go': struct('Tool'),
  })

  it.each([
    ['.', 'Top'],
    ['./...', 'Deep Top'],
    ['sub/... a.go a.go', 'Deep Top'],
    ['tool/...', 'Tool'],
    ['a_test.go', 'Test'],
  ])('for %s are as in Go', async (line, names) => expect(await exported(tree, line)).toBe(names))

  it.each([
    ['sub', 'sub holds no Go files to build; sub/... includes the folders below it'],
    ['nowhere/...', 'cannot read nowhere/...: no such file or folder'],
    ['go.mod', 'go.mod is not a .go file or a folder'],
    ['. --type Tpo', 'the Go source declares no type Tpo; did you mean "Top"?'],
    ['. --type Top[int]', 'Top[int] does not fit the declaration Top'],
    ['. --platform mac', '--platform takes a GOOS/GOARCH such as windows/arm64, not "mac"'],
  ])('%s is refused', async (line, message) => {
    expect(await tagpipe(tree, `generate ${line}`)).toEqual({
      code: 2,
      stdout: '',
      stderr: `error: ${message}\n`,
    })
  })

  const constrained = folderWith({
    'a_windows.go': struct('Windows'),
    'a_linux_arm64.go': struct('LinuxArm'),
    'linux.go': struct('Always'),
    'b.go': struct('Unix', '// Copyright\n\n//go:build unix && (amd64 || pro) && go1.21\n\n'),
    'c.go': struct('Pro', '// +build pro,!windows js\n\n'),
    'd.go': struct('Ignored', '//go:build ignore\n\n'),
    'e.go': `${struct('Late')}//go:build ignore\n`,
  })

  it.each([
    ['', 'Always Late Unix'],
    ['--platform windows/amd64 --build-tags pro', 'Always Late Windows'],
    ['--platform linux/arm64 --build-tags x,pro', 'Always Late LinuxArm Pro Unix'],
  ])('follow build constraints with "%s"', async (flags, names) =>
    expect(await exported(constrained, `. ${flags}`)).toBe(names),
  )

  it('include modules that go.work and replace bring in', async () => {
    const folder = folderWith({
      'go.work': 'go 1.22\nuse (\n\t./app // ours\n\t./lib\n)',
      'app/go.mod':
        '// The app.\nmodule "example.com/app"\nreplace (\n\texample.com/fork v1.0.0 => ../fork\n)',
      'app/a.go': goFile(
        'import ("example.com/lib/x"; f "example.com/fork")\ntype App struct { L x.Lib; F f.Fork }',
      ),
      'lib/go.mod': 'module example.com/lib',
      'lib/x/a.go': goFile('type Lib struct{}\ntype Unused struct{}', 'x'),
      'fork/go.mod': 'module example.com/fork',
      'fork/a.go': struct('Fork'),
    })
    expect(await exported(folder, 'app')).toBe('App Fork Lib')
  })

  it('need a package to tell two types of one name apart', async () => {
    const folder = folderWith({
      'go.mod': 'module m',
      'x/a.go': goFile('type A struct{}', 'x'),
      'y/a.go': goFile('type A struct{}', 'y'),
    })
    expect((await tagpipe(folder, 'generate ./... --type A')).stderr).toContain('choose one of x.A, y.A')
    expect(await exported(folder, './... --type y.A')).toBe('A')
  })
})

describe('Go source', () => {
  const source = goFile('// Käse.\ntype A struct {\n\tX string ~json:"größe" validate:"required"~ // one\n}')
  const outputOf = (content: string | Uint8Array) => tagpipe(folderWith({ 'a.go': content }), 'generate .')

  it.each([
    ['a BOM', `\ufeff${source}`],
    ['CRLF', source.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['no last line break', source.trimEnd()],
  ])('gives the same output with %s', async (_, content) => {
    expect(await outputOf(content)).toEqual({
      code: 0,
      stderr: '1 of 1 schema is exact\n',
      stdout: (await outputOf(source)).stdout,
    })
  })

  it('is refused in a legacy encoding', async () => {
    expect(await outputOf(Buffer.from(source, 'latin1'))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/a.go:2: .* not UTF-8/),
    })
  })

  it('may hold anything in its functions', async () => {
    const body = `
var text = ~
type Quoted struct{}~
var hook =
  func() { type Inner struct{} }
func f[T any]() { x := '{'; y := "}\\"}"; /* } */
type Local struct{}
  for range 10 { _ = g[T, []T] } }
type Hook func(struct{ A int }) error
const (
  On = true
  Length = 2
)
type A struct { X [Length]int /* two */
 Y string }; type B struct{ A }`
    expect(await exported(folderWith({ 'a.go': goFile(body) }), '.')).toBe('A B')
  })
})
