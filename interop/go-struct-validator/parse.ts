import type { RuleUse } from '../go/rule-use.js'
import { requireText, suggest } from '../go/tag-error.js'
import { refuserAt } from '../go/flat-rules.js'

/** Each part of a list, with its offset. Go splits at every `|`, inside parentheses too. */
function partsOf(text: string): (readonly [part: string, offset: number])[] {
  requireText('tag', text)
  let next = 0
  return (text === '' ? [] : text.split('|')).map((part) => {
    const offset = next
    next += part.length + 1
    return [part, offset]
  })
}

/** Reads `min(18)|max(65)`. A use's `param` is all that stands between its parentheses. */
export const parseCalls = (text: string): RuleUse[] =>
  partsOf(text).map(([part, offset]) => {
    const refuse = refuserAt(text, offset)
    const [, name = '', param = ''] = /^([^()]*)(?:\((.*)\))?$/s.exec(part) ?? []
    if (part.trim() === '') refuse('a name is missing here')
    if (part !== part.trim()) refuse('Go allows no space around |', part.trim())
    const [, word, value] = /^(\w+)=([^=,]*)$/.exec(part) ?? []
    if (word) refuse('arguments go in parentheses', `${word}(${value})`)
    if (name.includes(',') || /\),\s*\w/.test(part))
      refuse('| joins the items of this list', part.replace(/(?<=^\w+|\)),\s*/g, '|'))
    if (name === '') refuse('expected name or name(arguments)')
    return { name, param, hasParam: param !== '', refuse }
  })

/** Whether a list of flags has `allow_zero`, which is the only flag. */
export function allowsZero(text: string): boolean {
  const flags = partsOf(text).filter(([part]) => part.trim() !== '')
  for (const [part, offset] of flags) {
    const flag = part.trim()
    if (flag !== 'allow_zero')
      refuserAt(text, offset)(`unknown flag ${JSON.stringify(flag)}`, suggest(flag, ['allow_zero']))
  }
  return flags.length > 0
}

/** The triggers that activate a field, or `undefined` if every one does. */
export function parseTriggers(text = 'all'): string[] | undefined {
  const triggers = text.split(',')
  return triggers.includes('all') ? undefined : triggers
}
