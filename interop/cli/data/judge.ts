import type { Issue } from '../../../src/index.js'
import { NOT_UTF8 } from '../../go-source/workspace/encoding.js'
import { SourceText } from '../../go-source/workspace/text.js'
import type { FoundRecord } from './frame.js'
import { spansOf, syntaxProblem } from './json.js'

/** An issue with a record. Beside the codes of rules there are `syntax`, `size` and `encoding`. */
export interface Finding extends Issue {
  readonly line: number
}

const NONE: readonly Finding[] = []

/** What a byte that is not UTF-8 was read as. */
const DAMAGE = /[\udc80-\udcff]/u

const within = ({ index }: FoundRecord): number[] => (index === undefined ? [] : [index])

const problem = (frame: FoundRecord, code: string, message: string, line = frame.line): Finding[] => [
  { line, path: within(frame), code, params: {}, message },
]

function lineFinder(frame: FoundRecord, text: string): (offset: number) => number {
  const source = new SourceText('', text)
  return (offset) => frame.line + source.position(offset).line - 1
}

/** A malformed record may have run on over others. */
function malformed(frame: FoundRecord, text: string, error: SyntaxError): Finding[] {
  const { message, offset } = syntaxProblem(text, error)
  const lineAt = lineFinder(frame, text)
  const last = lineAt(text.length)
  const extent =
    last > frame.line
      ? `lines ${frame.line} to ${last} are`
      : `the ${text.length.toLocaleString('en-US')} characters from its start are`
  const mayHoldOthers = (last > frame.line || frame.index !== undefined) && /[{[]/.test(text.slice(1))
  return problem(
    frame,
    'syntax',
    mayHoldOthers ? `${message}; ${extent} not judged` : message,
    lineAt(offset),
  )
}

/** All that is wrong with one record. */
export function findingsIn(
  frame: FoundRecord,
  issuesOf: (text: string) => readonly Issue[],
): readonly Finding[] {
  if ('problem' in frame) return problem(frame, frame.problem, frame.message)
  if (DAMAGE.test(frame.text)) return problem(frame, 'encoding', `the record ${NOT_UTF8}`)
  const text = frame.text.charCodeAt(0) === 0xfeff ? frame.text.slice(1) : frame.text
  let issues: readonly Issue[]
  try {
    issues = issuesOf(text)
  } catch (error) {
    if (error instanceof SyntaxError) return malformed(frame, text, error)
    throw error
  }
  if (issues.length === 0) return NONE
  const spans = text.includes('\n')
    ? spansOf(
        text,
        issues.map(({ path }) => path),
      )
    : undefined
  const lineAt = lineFinder(frame, text)
  return issues.map((issue, i) => ({
    line: spans ? lineAt(spans[i]!.from) : frame.line,
    ...issue,
    path: [...within(frame), ...issue.path],
  }))
}
