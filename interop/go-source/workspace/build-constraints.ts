import { Failure } from './failure.js'

const UNIX = 'aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris'.split(' ')
const SYSTEMS = [...UNIX, ...'js nacl plan9 wasip1 windows zos'.split(' ')]
const PROCESSORS = (
  '386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le ' +
  'ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm'
).split(' ')

const IMPLIED: Readonly<Record<string, string>> = { android: 'linux', illumos: 'solaris', ios: 'darwin' }

/** Not the machine's own, so that everyone on a team generates the same file. */
export const DEFAULT_PLATFORM = 'linux/amd64'

/** Says whether a build tag is set. */
export type BuildContext = (tag: string) => boolean

export function buildContext(platform: string, tags: readonly string[]): BuildContext {
  const [system = '', processor = '', extra] = platform.split('/')
  if (!SYSTEMS.includes(system) || !PROCESSORS.includes(processor) || extra !== undefined)
    throw new Failure(`--platform takes a GOOS/GOARCH such as windows/arm64, not "${platform}"`)
  const set = new Set([
    system,
    processor,
    IMPLIED[system],
    UNIX.includes(system) && 'unix',
    'gc',
    'cgo',
    ...tags,
  ])
  return (tag) => set.has(tag) || /^go1\.\d+$/.test(tag)
}

/** Whether a file of this name is part of a build: `x_windows.go` is on Windows only, and a test never. */
export function isBuiltByName(name: string, isSet: BuildContext): boolean {
  if (!name.endsWith('.go') || name.endsWith('_test.go') || /^[._]/.test(name)) return false
  const [last = '', before = ''] = name.split('.')[0]!.split('_').slice(1).reverse()
  if (PROCESSORS.includes(last)) return isSet(last) && (!SYSTEMS.includes(before) || isSet(before))
  return !SYSTEMS.includes(last) || isSet(last)
}

/** `undefined` for a malformed expression. */
function holds(expression: string, isSet: BuildContext): boolean | undefined {
  const tokens: string[] = expression.match(/&&|\|\||[\p{L}\p{N}_.]+|\S/gu) ?? []
  let isMalformed = false
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined

  function operand(): boolean {
    if (take('!')) return !operand()
    if (take('(')) {
      const value = either()
      isMalformed ||= !take(')')
      return value
    }
    const tag = tokens.shift() ?? ''
    isMalformed ||= !/^[\p{L}\p{N}_.]/u.test(tag)
    return isSet(tag)
  }
  function joinedBy(operator: string, part: () => boolean): boolean[] {
    const values = [part()]
    while (take(operator)) values.push(part())
    return values
  }
  const either = (): boolean => joinedBy('||', () => joinedBy('&&', operand).every(Boolean)).some(Boolean)

  const value = either()
  return isMalformed || tokens.length > 0 ? undefined : value
}

/** Whether the comments before a file's package clause let it be built. */
export function isBuiltByHeader(header: string, isSet: BuildContext, name: string): boolean {
  const expression = /^[ \t]*\/\/go:build[ \t](.*)/m.exec(header)?.[1]
  if (expression !== undefined) {
    const value = holds(expression, isSet)
    if (value === undefined) throw new Failure(`${name}: cannot read the constraint //go:build ${expression}`)
    return value
  }
  // The older form counts only above a blank line. A space in it means "or", and a comma "and".
  const above = header.slice(0, header.lastIndexOf('\n\n') + 1)
  const isTrue = (term: string): boolean => (term.startsWith('!') ? !isSet(term.slice(1)) : isSet(term))
  return [...above.matchAll(/^\/\/\s*\+build[ \t](.*)/gm)].every(([, line = '']) =>
    line
      .trim()
      .split(/\s+/)
      .some((option) => option.split(',').every(isTrue)),
  )
}
