/** A stretch of a file. */
export interface Span {
  readonly from: number
  to: number
}

/** A top-level declaration. */
export interface Section extends Span {
  readonly keyword: string
}

/**
 * A file cut at its top-level declarations. Only those that declare types are parsed afterwards: function bodies
 * are most of the text, and the parser does not know all that they may hold.
 */
export interface Outline {
  readonly sections: readonly Section[]
  readonly comments: readonly Span[]
  /** The outermost `struct { ... }` types inside functions and variables. */
  readonly localStructs: readonly Span[]
  /** Where a comment, a raw string or a bracket opens and never closes. */
  readonly unclosed: number | undefined
}

export const COMMENT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/

/** Its loops are lazy, since a greedy one takes stack for each escape. One that never closes ends with its line. */
export const LITERAL =
  /`[^]*?(?:`|$)|"[^\n]*?(?:"(?<=[^\\](?:\\\\)*")|(?=\n)|$)|'[^\n]*?(?:'(?<=[^\\](?:\\\\)*')|(?=\n)|$)/

const KEYWORD = /(?<![\p{L}\p{N}_])(?:package|import|type|const|var|func|struct(?=\s*\{))(?![\p{L}\p{N}_])/u

const isCutShort = (token: string): boolean =>
  (token.startsWith('/*') && !token.endsWith('*/')) || (token[0] === '`' && !token.slice(1).endsWith('`'))

/** `func` also starts a type or a value, but then it follows something on its line, or an `=`. */
function startsStatement(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - 200), at)
  return /(?:^|[\n;]|\*\/)[ \t]*$/.test(before) && !/\w\s*=\s*$/.test(before.replace(/\/\/.*/g, ''))
}

function scan(text: string, trustsMargin: boolean): Outline {
  const tokens = new RegExp(`${COMMENT.source}|${LITERAL.source}|[(){}[\\]]|${KEYWORD.source}`, 'gu')
  const [sections, comments, localStructs]: [Section[], Span[], Span[]] = [[], [], []]
  const brackets: number[] = []
  let local: { from: number; depth: number } | undefined
  let unclosed: number | undefined

  for (const { 0: token, index } of text.matchAll(tokens)) {
    const section = sections.at(-1)
    if (isCutShort(token)) unclosed ??= index
    if (token[0] === '/') {
      comments.push({ from: index, to: index + token.length })
    } else if ('({['.includes(token)) {
      brackets.push(index)
    } else if (')}]'.includes(token)) {
      brackets.pop()
      if (local?.depth !== brackets.length) continue
      localStructs.push({ from: local.from, to: index + 1 })
      local = undefined
    } else if (token === 'struct') {
      if (section?.keyword !== 'type') local ??= { from: index, depth: brackets.length }
    } else if (/^[a-z]/.test(token)) {
      if (trustsMargin && text[index - 1] === '\n' && brackets.length > 0) {
        unclosed ??= brackets[0]
        brackets.length = 0
        local = undefined
      }
      if (brackets.length > 0 || (token === 'func' && !startsStatement(text, index))) continue
      if (section) section.to = index
      sections.push({ keyword: token, from: index, to: text.length })
    }
  }
  return { sections, comments, localStructs, unclosed: unclosed ?? brackets[0] }
}

export function outlineOf(text: string): Outline {
  const outline = scan(text, false)
  // A bracket that stays open would swallow the rest, so a keyword in the margin then starts afresh.
  return outline.unclosed === undefined ? outline : scan(text, true)
}
