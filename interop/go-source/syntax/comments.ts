import type { Span } from './outline.js'

/** Such comments speak to tools, and Go leaves them out of documentation too. */
const DIRECTIVE = /^\/\/(?:[a-z\d]+:[a-z\d]|line |export |nolint)/

function wordsOf(comment: string): string[] {
  if (comment.startsWith('//')) return DIRECTIVE.test(comment) ? [] : [comment.replace(/^\/\/ ?/, '')]
  return comment
    .slice(2, -2)
    .split('\n')
    .map((line) => line.replace(/^\s*(?:\*+(?: |$))?/, ''))
}

/** Gives the doc comment of what stands at a span: the comments right above it, or else the one after it. */
export function docFinder(text: string, comments: readonly Span[]): (span: Span) => string {
  const byEnd = new Map(comments.map((comment) => [comment.to, comment]))
  const byStart = new Map(comments.map((comment) => [comment.from, comment]))
  const skipBlanks = (from: number, step: 1 | -1): number => {
    let at = from
    while (text[at] === ' ' || text[at] === '\t') at += step
    return at
  }

  function commentAbove(offset: number): Span | undefined {
    const lineBreak = skipBlanks(offset - 1, -1)
    if (text[lineBreak] !== '\n') return undefined
    const comment = byEnd.get(lineBreak) ?? byEnd.get(skipBlanks(lineBreak - 1, -1) + 1)
    const startsLine = comment && (text[skipBlanks(comment.from - 1, -1)] ?? '\n') === '\n'
    return startsLine ? comment : undefined
  }

  return ({ from, to }) => {
    const group: Span[] = []
    for (let above = commentAbove(from); above; above = commentAbove(above.from)) group.unshift(above)
    const after = byStart.get(skipBlanks(to, 1))
    return (group.length === 0 && after ? [after] : group)
      .flatMap((comment) => wordsOf(text.slice(comment.from, comment.to)))
      .map((line) => line.trimEnd())
      .join('\n')
      .trim()
  }
}
