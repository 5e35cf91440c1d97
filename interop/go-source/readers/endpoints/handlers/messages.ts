// The words with which a handler refuses a request.
import { withoutValues } from '../../../../../src/go/std/sentences.js'
import { is, plain, type Value } from '../../../analysis/values.js'
import type { HandlerRun } from './run.js'
import { symbolicOf } from './symbolic.js'

const MAX_DEPTH = 8

/** The text of the innermost error in an answer, or else the first sentence in it. */
export function messageIn(run: HandlerRun, body: Value): string | undefined {
  const texts: { text: string; isError: boolean }[] = []
  const visit = (given: Value, isError: boolean, depth: number): void => {
    const value = plain(given)!
    if (typeof value === 'string' && /\p{L}/u.test(value)) texts.push({ text: value, isError })
    const { sent, from = [], identity, term } = symbolicOf(value)
    // What a parser was given is no message.
    const parts =
      sent !== undefined
        ? [sent]
        : is(value, 'struct')
          ? [...value.fields.values()]
          : [...run.partsOf(value), ...(term?.call?.library === 'fmt.Sprintf' || !term ? from : [])]
    for (const part of depth < MAX_DEPTH ? parts : []) visit(part, identity !== undefined, depth + 1)
  }
  visit(body, false, 0)
  const sentences = texts.filter(({ text }) => /\p{L}\s+\S|[^\0-\x7f]/u.test(text))
  const said =
    sentences.findLast(({ isError }) => isError) ?? sentences[0] ?? texts.findLast(({ isError }) => isError)
  return said && (withoutValues(said.text).replace(/[\s:]+$/, '') || undefined)
}
