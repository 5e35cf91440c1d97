import { printable } from '../../src/messages/reporters/report.js'
import type { Comment } from './tree.js'

export const INDENT = '  '

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't' }

/** A string literal that holds no invisible character. */
export const quoted = (text: string): string =>
  `'${printable(text.replace(/[\\'\n\r\t]/g, (character) => `\\${SHORT_ESCAPES[character] ?? character}`))}'`

export const isIdentifier = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key)

/** A key of a type. */
export const keyText = (key: string): string => (isIdentifier(key) ? key : quoted(key))

/** A key of an object literal, where a bare `__proto__` would set the prototype. */
export const literalKey = (key: string): string => (key === '__proto__' ? `[${quoted(key)}]` : keyText(key))

export function primitiveText(value: unknown): string {
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'bigint') return `${value}n`
  return Object.is(value, -0) ? '-0' : String(value)
}

/** Text that can neither end its comment nor give orders to a compiler or a bundler. */
const inert = (line: string): string =>
  printable(line.replaceAll('\t', INDENT))
    .replaceAll('*/', '*\\/')
    .replace(/([@#])(?=ts-|jsx|internal|__|source(?:Mapping)?URL)/g, '$1\\')

export function commentText({ style, text }: Comment): string {
  if (style !== 'doc') return style === 'line' ? `// ${inert(text)}` : `/* ${inert(text)} */`
  const lines = text.split('\n').map(inert)
  return lines.length === 1
    ? `/** ${lines[0]} */`
    : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n')
}

/** What TypeScript allows neither a constant nor a type to be called, or cannot do without. */
const RESERVED = new Set(
  (
    'abstract any arguments as await bigint boolean break case catch class const continue debugger default delete ' +
    'do else enum eval export exports extends false finally for function globalThis if implements import in ' +
    'infer Infinity instanceof interface keyof let module NaN never new null number object package private ' +
    'protected public readonly require return static string super switch symbol this throw true try typeof ' +
    'undefined unique unknown var void while with yield __esModule __proto__'
  ).split(' '),
)

export const isReserved = (name: string): boolean => RESERVED.has(name)
