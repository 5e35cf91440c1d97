import type { Span } from '../workspace/text.js'

/** Such comments speak to tools, and Go leaves them out of documentation too. */
const DIRECTIVE = /^\/\/(?:[a-z\d]+:[a-z\d]|line |export |nolint)/

const TRAILING = /[ \t]*(\/\/[^\n]*|\/\*[^]*?\*\/)/y

function wordsOf(comment: string): string[] {
  if (comment.startsWith('//')) return DIRECTIVE.test(comment) ? [] : [comment.replace(/^\/\/ ?/, '')]
  return comment
    .slice(2, -2)
    .split('\n')
    .map((line) => line.replace(/^\s*(?:\*+(?: |$))?/, ''))
}

/** The doc comment of what stands at a span: the comments right above it, or else the one after it. */
export function docAt(text: string, { from, to }: Span, startsByEnd: ReadonlyMap<number, number>): string {
  const skipBlanks = (start: number, step: 1 | -1): number => {
    let at = start
    while (text[at] === ' ' || text[at] === '\t') at += step
    return at
  }

  function commentAbove(offset: number): Span | undefined {
    const lineBreak = skipBlanks(offset - 1, -1)
    if (text[lineBreak] !== '\n') return undefined
    const end = startsByEnd.has(lineBreak) ? lineBreak : skipBlanks(lineBreak - 1, -1) + 1
    const start = startsByEnd.get(end)
    const startsLine = start !== undefined && (text[skipBlanks(start - 1, -1)] ?? '\n') === '\n'
    return startsLine ? { from: start, to: end } : undefined
  }

  const group: string[] = []
  for (let above = commentAbove(from); above; above = commentAbove(above.from))
    group.push(text.slice(above.from, above.to))
  TRAILING.lastIndex = to
  return (group.length > 0 ? group.reverse() : (TRAILING.exec(text)?.slice(1) ?? []))
    .flatMap(wordsOf)
    .map((line) => line.trimEnd())
    .join('\n')
    .trim()
}
