import type { RuleUse } from '../go/rule-use.js'
import { refuserAt } from '../go/flat-rules.js'
import { requireText } from '../go/tag-error.js'

/** A rule, `attr` or a `msg_`. */
export interface Item extends RuleUse {
  /** The param as a list, for `in`. */
  readonly values: readonly string[]
}

const unescape = (text: string): string => text.replaceAll('\\,', ',')

const trimSpaces = (text: string): string => text.replace(/^ +|(?<! ) +$/g, '')

/** The offset of the next comma that no backslash escapes, or the end of the text. */
function nextComma(text: string, from: number): number {
  let at = from
  while (at < text.length && text[at] !== ',') at += text[at] === '\\' ? 2 : 1
  return Math.min(at, text.length)
}

function splitList(text: string): string[] {
  const values: string[] = []
  for (let at = 0, end; at <= text.length; at = end + 1) {
    end = nextComma(text, at)
    values.push(unescape(text.slice(at, end)))
  }
  return values
}

/** Without quotes, a list or a message goes on until a rule begins. */
function endOfOpenParam(text: string, from: number, standsAlone: (word: string) => boolean): number {
  let end = from
  while (end < text.length) {
    const next = nextComma(text, end + 1)
    const piece = text.slice(end + 1, next)
    if (piece.includes('=') || standsAlone(trimSpaces(piece))) break
    end = next
  }
  return end
}

/** Reads `attr=sex, in=male,female, msg_in='male, or female'`. `standsAlone` knows the rules that need no param. */
export function parseItems(text: string, standsAlone: (word: string) => boolean): Item[] {
  requireText('tag', text)
  const items: Item[] = []
  const quoted = / *'(.*?)' *(?=,|$)/sy
  for (let at = 0, end; text !== '' && at <= text.length; at = end + 1) {
    end = nextComma(text, at)
    const piece = text.slice(at, end)
    const refuse = refuserAt(text, at + Math.max(0, piece.search(/[^ ]/)))
    const equals = piece.indexOf('=')
    const name = trimSpaces(equals < 0 ? piece : piece.slice(0, equals))
    if (name === '') refuse('a rule is missing here')
    if (equals < 0) {
      items.push({ name, param: '', values: [''], hasParam: false, refuse })
      continue
    }
    const start = (quoted.lastIndex = at + equals + 1)
    const inQuotes = quoted.exec(text)?.[1]
    if (inQuotes !== undefined) end = quoted.lastIndex
    else if (name === 'in' || name.startsWith('msg_')) end = endOfOpenParam(text, end, standsAlone)
    const param = trimSpaces(inQuotes ?? text.slice(start, end))
    if (inQuotes === undefined && name === 'in' && param.startsWith("'")) refuse('this quote is not closed')
    const values = inQuotes === undefined ? splitList(param).map(trimSpaces) : splitList(param)
    items.push({ name, param: unescape(param), values, hasParam: true, refuse })
  }
  return items
}
