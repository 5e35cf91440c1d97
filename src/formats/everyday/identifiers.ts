import { format } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { isMessageInstead, matching } from './define.js'

/** A CUID2: a lower-case letter, then lower-case letters and digits, 2 to 32 characters in all. */
export function cuid2(message?: Message): Rule<string> {
  return matching('cuid2', 'CUID2', /^[a-z][a-z\d]{1,31}$/, { custom: message })
}

/** A Nano ID in the default alphabet (letters, digits, `_` and `-`), of 21 characters or of `length`. */
export function nanoid(length: number | Message = 21, message?: MessageOrIndex): Rule<string> {
  if (isMessageInstead(length)) return nanoid(undefined, length)
  if (!Number.isInteger(length) || length < 1 || length > 1024) {
    throw new SchemaError(`nanoid takes a length from 1 to 1024, not ${String(length)}`)
  }
  return matching('nanoid', 'Nano ID', new RegExp(`^[\\w-]{${length}}$`), {
    params: length === 21 ? {} : { length },
    custom: message,
  })
}

/** Words of lower-case ASCII letters and digits, joined by single hyphens: `my-first-post`. */
export function slug(message?: Message): Rule<string> {
  return matching('slug', 'slug', /^(?!-|.*--)[a-z\d-]*[a-z\d]$/, { custom: message })
}

/** A phone number as E.164 writes it: `+`, then 7 to 15 digits that do not start with zero. */
export function strictE164(message?: Message): Rule<string> {
  return matching('e164', 'E.164 phone number', /^\+[1-9]\d{6,14}$/, { custom: message })
}

/**
 * One or more emoji and nothing else, flags, keycaps, skin tones and joined sequences included. It follows the host's
 * Unicode version.
 */
export function emoji(message?: Message): Rule<string> {
  // Unicode TS #51, 1.4.9, less what is not drawn as an emoji: a bare digit, # or *, and half a flag.
  const element = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}](?:\p{Emoji_Modifier}|\uFE0F|[\u{E0020}-\u{E007E}]{1,32}\u{E007F})?`
  const one = String.raw`\p{Regional_Indicator}{2}|[\d#*]\uFE0F?\u20E3|${element}(?:\u200D${element}){0,16}`
  const every = new RegExp(one, 'gu')
  return format({
    code: 'emoji',
    message: 'must contain only emoji',
    test: (text) => text !== '' && text.replace(every, '') === '',
    custom: message,
  })
}
