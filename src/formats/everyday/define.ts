import { format } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Message, Rule } from '../../core/types.js'
import { isMessage } from '../../define/message.js'

type Extras = Pick<Parameters<typeof format>[0], 'params' | 'keywords' | 'custom'>

/** A format that a function decides. `name` completes the sentence that formats share. */
export function tested(
  code: string,
  name: string,
  test: (text: string) => boolean,
  extras?: Extras,
): Rule<string> {
  return format({ code, message: `must be a valid ${name}`, test, ...extras })
}

/**
 * A format that one pattern decides. The pattern is also its JSON Schema keyword, so it must mean the same under
 * the `u` flag and use no other. It must not repeat a group without bound: V8 keeps a stack entry per repeat.
 */
export function matching(code: string, name: string, pattern: RegExp, extras?: Extras): Rule<string> {
  return tested(code, name, (text) => pattern.test(text), {
    ...extras,
    keywords: { pattern: pattern.source, ...extras?.keywords },
  })
}

/** A format that limits the characters of a text, with the demands of {@link matching} on its pattern. */
export function consistingOf(code: string, what: string, pattern: RegExp, custom?: Message): Rule<string> {
  return format({
    code,
    message: `must contain only ${what}`,
    test: (text) => pattern.test(text),
    keywords: { pattern: pattern.source },
    custom,
  })
}

/** Refuses an argument that only a caller without types could pass. `undefined` means that none was given. */
export function checkChoice(code: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value)) {
    const given = typeof value === 'string' ? `'${value}'` : String(value)
    throw new SchemaError(`${code} takes one of ${choices.join(', ')}, not ${given}`)
  }
}

/** Whether a message stands where a number may. A number that came as text is a mistake, and no message. */
export const isMessageInstead = (value: unknown): value is Message =>
  isMessage(value) && !/^v?\d[!-~]*$/.test(`${value}`)
