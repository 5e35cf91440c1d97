import { negated } from '../../core/inline.js'
import { rule } from '../../define/rule.js'
import type { Message, MessageOrIndex, Omitted, Rule, Schema } from '../../core/types.js'
import { isMessage } from '../../define/message.js'
import type { AnyStep } from '../../define/schema.js'
import { wordingAbsence } from '../logic/annotate.js'
import { emptyParams, type EmptyOptions, emptyTest } from './emptiness.js'

/** A rule that rejects `undefined` and `null`, and takes them out of the output type. */
export type PresenceRule = <O, I, R>(
  schema: Schema<O, I, R>,
) => Schema<(unknown extends O ? O : NonNullable<O>) | (O & Omitted<R>), I, R>

function presence(
  code: string,
  message: string,
  options: EmptyOptions | Message,
  custom?: MessageOrIndex,
): never {
  if (isMessage(options)) return presence(code, message, {}, options)
  const wantsEmpty = code === 'excluded'
  const step: AnyStep = rule((def) => {
    const isEmpty = emptyTest(options.empty, def)
    return {
      code,
      message,
      custom,
      params: code === 'nonZero' ? {} : emptyParams(options),
      onNil: 'test',
      despite: 'anything',
      args: [options],
      ...(!wantsEmpty && (def.nil !== 0 || def.output === 'unknown') && { narrows: true }),
      test: wantsEmpty ? isEmpty : negated(isEmpty),
    }
  })
  if (wantsEmpty || !isMessage(custom)) return step as never
  return ((schema: Schema) => step(wordingAbsence(custom)(schema))) as never
}

/** Not `undefined`, `null` or `''`. `0` and `false` are values, unless `options.empty` says otherwise. */
export const required = (options: EmptyOptions | Message = {}, message?: MessageOrIndex): PresenceRule =>
  presence('required', 'is required', options, message)

/** Not nil and not Go's zero value: `''`, `0`, `false`, the zero time, or an object of zero fields. */
export const nonZero = (message?: Message): PresenceRule =>
  presence('nonZero', 'must not be zero or empty', { empty: 'zero' }, message)

/** Must be empty: the opposite of `required`. To forbid a piece of text, see `excludes`. */
export const excluded = (options: EmptyOptions | Message = {}, message?: MessageOrIndex): Rule<unknown> =>
  presence('excluded', 'must be empty', options, message)

/** Fails for every value that is not nil. Useful under `when`, `on` and `byType`. */
export const never = (message?: Message): Rule<unknown> =>
  rule({ code: 'never', message: 'is not allowed', custom: message, despite: 'anything', test: () => false })
