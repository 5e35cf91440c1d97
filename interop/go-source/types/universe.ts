// The names that Go declares itself.
import { once } from '../../../src/core/on-first-use.js'
import { addFile, emptyPackage } from '../syntax/parse.js'
import { SourceText } from '../workspace/text.js'
import type { GoSymbol } from './symbols.js'
import { basic } from './type.js'

const BASICS =
  'bool string int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr float32 float64 complex64 complex128'

const BUILTINS =
  'append cap clear close complex copy delete imag len make max min new panic print println real recover true false nil iota'

const INTERFACES = 'type ( error interface{ Error() string }; any = interface{}; comparable interface{} )'

const basicSymbol = (name: string, type = name): GoSymbol => ({ kind: 'basic', name, type: basic(type) })

const builtins = (names: string, prefix = ''): [string, GoSymbol][] =>
  names.split(' ').map((name) => [name, { kind: 'builtin', name: prefix + name }])

export const universe = once((): ReadonlyMap<string, GoSymbol> => {
  const { types } = addFile(emptyPackage('', ''), new SourceText('builtin', INTERFACES))
  const symbols = [
    ...BASICS.split(' ').map((name) => basicSymbol(name)),
    basicSymbol('byte', 'uint8'),
    basicSymbol('rune', 'int32'),
    ...types,
  ]
  return new Map([...symbols.map((symbol) => [symbol.name, symbol] as const), ...builtins(BUILTINS)])
})

export const UNSAFE: ReadonlyMap<string, GoSymbol> = new Map([
  ['Pointer', basicSymbol('Pointer', 'unsafe.Pointer')],
  ...builtins('Add Alignof Offsetof Sizeof Slice SliceData String StringData', 'unsafe.'),
])
