import ts from 'typescript'
import type { Example } from './examples.js'

// A claim is a comment after a statement, on its last line or the next:
//   expression // => literal         deep equality; the literal may go on in the `//` lines that follow
//   const name = value // => literal
//   expression // throws SchemaError: the start of its message

const CLAIM = /^\/\/\s*(?:=>|throws (\w*Error)(?::|$)) ?(.*)$/

const isComplete = (literal: string): boolean =>
  ts.transpileModule(`(${literal}\n)`, { reportDiagnostics: true }).diagnostics!.length === 0

/** The text of the literal that starts in the first of these comments. */
function literalIn(start: string, comments: readonly string[], place: string): string {
  let literal = start
  for (let next = 1; !isComplete(literal); next++) {
    if (next >= comments.length) throw new Error(`${place}: what follows "=>" is not an expression`)
    literal += `\n${comments[next]!.replace(/^\/\/ ?/, '')}`
  }
  return literal
}

function commentsAfter(node: ts.Node, source: string): ts.CommentRange[] {
  const ranges = [
    ...(ts.getTrailingCommentRanges(source, node.end) ?? []),
    ...(ts.getLeadingCommentRanges(source, node.end) ?? []),
  ]
  return ranges.filter((range, i) => ranges.findIndex(({ pos }) => pos === range.pos) === i)
}

/** The example with each claim as a call of `__equals` or `__throws`, and the places of its claims. */
export function withAssertions({ page, source }: Example): { code: string; places: string[] } {
  const file = ts.createSourceFile('example.ts', source, ts.ScriptTarget.Latest, true)
  const placeOf = (position: number): string =>
    `${page}:${file.getLineAndCharacterOfPosition(position).line + 1}`
  const insertions: [position: number, text: string][] = []
  const places: string[] = []
  const seen = new Set<string>()

  function assertOn(statement: ts.Node, subject: ts.Node): void {
    // Without semicolons, the one that guards the next line belongs to this statement.
    const hasOwnSemicolon = source.slice(subject.end, statement.end) === ';'
    const ranges = commentsAfter(hasOwnSemicolon ? statement : subject, source)
    const comments = ranges.map(({ pos, end }) => source.slice(pos, end))
    const [isClaim, errorName, text = ''] = CLAIM.exec(comments[0] ?? '') ?? []
    if (!isClaim) return
    const place = placeOf(ranges[0]!.pos)
    places.push(place)
    const [open, close] = errorName
      ? ['__throws(() => (', `), ${JSON.stringify(errorName)}, ${JSON.stringify(text)}`]
      : ['__equals((', `), (${literalIn(text, comments, place)}\n)`]
    insertions.push([subject.getStart(), open], [subject.end, `${close}, ${JSON.stringify(place)})`])
  }

  function visit(node: ts.Node): void {
    if (ts.isExpressionStatement(node)) assertOn(node, node.expression)
    const initializer = ts.isVariableStatement(node) && node.declarationList.declarations.at(-1)!.initializer
    if (initializer) assertOn(node, initializer)
    for (const { pos, end } of commentsAfter(node, source)) {
      if (CLAIM.test(source.slice(pos, end))) seen.add(placeOf(pos))
    }
    node.getChildren().forEach(visit)
  }
  visit(file)

  const stray = [...seen].find((place) => !places.includes(place))
  if (stray) throw new Error(`${stray}: this result follows no expression statement, so nothing checks it`)
  const code = insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [position, added]) => text.slice(0, position) + added + text.slice(position), source)
  return { code, places }
}
