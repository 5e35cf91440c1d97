import { stringsTrimSpace } from '../../src/go/std/strings.js'
import { refuserAt } from '../go/flat-rules.js'
import type { RuleUse } from '../go/rule-use.js'
import { requireText } from '../go/tag-error.js'

/** One option of a tag, such as `!in(a|b)~is taken`. */
export interface Option extends RuleUse {
  /** Without its `!` and its message: `in(a|b)`. */
  readonly text: string
  readonly isNegated: boolean
  readonly message: string | undefined
  /** It has a character for which Go drops it without a word. */
  readonly isIgnored: boolean
}

/** Go formats a message with the value and the validator. An issue never quotes the input. */
function worded(message: string, validator: string): string {
  const args = ['the value', validator]
  return message.replace(/%[%s]/g, (verb) => (verb === '%%' ? '%' : (args.shift() ?? verb)))
}

/** Every comma ends an option, also one in brackets or in a message. Of two that are the same, the last counts. */
export function parseOptions(tag: string): Option[] {
  requireText('tag', tag)
  const options = new Map<string, Option>()
  for (const { 0: piece, index } of tag.matchAll(/[^,]+/g)) {
    const [spelt = '', message, ...more] = stringsTrimSpace(piece).split('~')
    if (spelt === '') continue
    const text = spelt.replace(/^!/, '')
    const [, name = text, param] = /^([^(]*)\((.*)\)$/s.exec(text) ?? []
    options.delete(spelt)
    options.set(spelt, {
      name,
      param: param ?? '',
      hasParam: param !== undefined,
      text,
      isNegated: text !== spelt,
      message: message && more.length === 0 ? worded(message, text) : undefined,
      isIgnored: /[;`]|[^ -~\p{L}\p{Nd}]/u.test(spelt),
      refuse: refuserAt(tag, index + piece.indexOf(spelt)),
    })
  }
  return [...options.values()]
}
