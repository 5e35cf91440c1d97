import { isUtf8 } from 'node:buffer'
import type { Issue } from '../../../src/index.js'
import { NOT_UTF8 } from '../encoding.js'
import type { Frame } from './framing.js'
import { linesDown, parseExactly, syntaxProblem } from './json.js'

/** An issue with a record. Beside the codes of rules there are `syntax`, `size` and `encoding`. */
export interface Finding extends Issue {
  readonly line: number
}

/** All that is wrong with one record. */
export function findingsIn(frame: Frame, issuesOf: (value: unknown) => readonly Issue[]): Finding[] {
  const within = frame.index === undefined ? [] : [frame.index]
  const problem = (code: string, message: string, line = frame.line): Finding[] => [
    { line, path: within, code, params: {}, message },
  ]
  if ('problem' in frame) return problem(frame.problem, frame.message)
  if (!isUtf8(frame.bytes)) return problem('encoding', `the record ${NOT_UTF8}`)
  // Files that were joined end to end have a byte-order mark in the middle.
  const text = frame.bytes.toString().replace(/^\ufeff/, '')
  let value: unknown
  try {
    value = parseExactly(text)
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    const found = syntaxProblem(text, error)
    return problem('syntax', found.message, frame.line + found.linesDown)
  }
  const issues = issuesOf(value)
  const offsets =
    issues.length === 0
      ? []
      : linesDown(
          text,
          issues.map(({ path }) => path),
        )
  return issues.map((issue, i) => ({
    line: frame.line + offsets[i]!,
    ...issue,
    path: [...within, ...issue.path],
  }))
}
