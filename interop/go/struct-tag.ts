import { requireText, TagError } from './tag-error.js'

/** The values of a struct tag by key: `json:"name" validate:"required"`. */
export type StructTag = ReadonlyMap<string, string>

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  '"': '"',
}

const ESCAPE = /(?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\.?|\n/gs

function unescape(escape: string): string | undefined {
  if (escape.length <= 2) return SIMPLE_ESCAPES[escape.slice(1)]
  if (/^\\u/i.test(escape)) {
    const point = Number.parseInt(escape.slice(2), 16)
    return point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff) ? undefined : String.fromCodePoint(point)
  }
  // These escapes stand for bytes, several of which may make one character.
  const codes = escape.split('\\').slice(1)
  const bytes = codes.map((code) =>
    code.startsWith('x') ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8),
  )
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes))
}

/** The content of a Go string literal in double quotes. `onBad` gets the offset of an escape that Go refuses. */
export const unquote = (body: string, onBad: (offset: number) => never): string =>
  body.replace(ESCAPE, (escape, offset: number) => unescape(escape) ?? onBad(offset))

/**
 * Reads a struct tag. Go stops reading at a malformed pair and silently ignores the rest; here that is an error,
 * unless `onMalformed` takes it, which leaves the pairs that Go would see.
 */
export function parseStructTag(text: string, onMalformed?: (error: TagError) => void): StructTag {
  requireText('struct tag', text)
  const values = new Map<string, string>()
  const pair = / *([^\0- :"\x7f]+):"((?:[^"\\]|\\.)*)"/sy
  const refuse = (reason: string, offset: number, suggestion?: string): never => {
    throw new TagError(reason, { text, column: offset + 1, suggestion })
  }
  const tolerating = (read: () => void): void => {
    try {
      read()
    } catch (error) {
      if (!onMalformed || !(error instanceof TagError)) throw error
      onMalformed(error)
    }
  }

  let end = 0
  for (let match = pair.exec(text); match; match = pair.exec(text)) {
    const [, key = '', body = ''] = match
    const bodyStart = (end = pair.lastIndex) - body.length - 1
    tolerating(() => {
      if (key.startsWith(','))
        refuse('a comma between pairs makes Go ignore the second', match.index, key.slice(1))
      const value = unquote(body, (offset) =>
        refuse('Go does not know this escape, and ignores the pair', bodyStart + offset),
      )
      if (!values.has(key)) values.set(key, value)
    })
  }
  const rest = text.slice(end)
  if (rest.trim() !== '') {
    // `key:value`, `key: "value"` or `key:"value`; else perhaps the rules alone.
    const [, key, value] = /^\s*(\w+)\s*:\s*"?([^"]*)"?\s*$/.exec(rest) ?? []
    const meant = key ? `${key}:"${value}"` : text.includes('"') ? undefined : `validate:"${text}"`
    tolerating(() => refuse('a struct tag is made of key:"value" pairs', end + rest.search(/[^ ]/), meant))
  }
  return values
}
