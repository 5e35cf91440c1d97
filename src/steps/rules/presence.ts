import { negated } from '../../core/inline.js'
import { rule } from '../../define/rule.js'
import type { Omitted, Rule, Schema } from '../../core/types.js'
import { emptyParams, type EmptyOptions, emptyTest } from './emptiness.js'

/** A rule that rejects `undefined` and `null`, and takes them out of the output type. */
export type PresenceRule = <O, I, R>(
  schema: Schema<O, I, R>,
) => Schema<(unknown extends O ? O : NonNullable<O>) | (O & Omitted<R>), I, R>

const presence = (code: string, message: string, options: EmptyOptions, wantsEmpty: boolean): never =>
  rule((def) => {
    const isEmpty = emptyTest(options.empty, def)
    return {
      code,
      message,
      params: code === 'nonZero' ? {} : emptyParams(options),
      onNil: 'test',
      despite: 'anything',
      args: [options],
      ...(!wantsEmpty && (def.nil !== 0 || def.output === 'unknown') && { narrows: true }),
      test: wantsEmpty ? isEmpty : negated(isEmpty),
    }
  }) as never

/** Not `undefined`, `null` or `''`. `0` and `false` are values, unless `options.empty` says otherwise. */
export const required = (options: EmptyOptions = {}): PresenceRule =>
  presence('required', 'is required', options, false)

/** Not nil and not Go's zero value: `''`, `0`, `false`, the zero time, or an object of zero fields. */
export const nonZero = (): PresenceRule =>
  presence('nonZero', 'must not be zero or empty', { empty: 'zero' }, false)

/** Must be empty: the opposite of `required`. */
export const excluded = (options: EmptyOptions = {}): Rule<unknown> =>
  presence('excluded', 'must be empty', options, true)

/** Fails for every value that is not nil. Useful under `when`, `on` and `byType`. */
export const never = (): Rule<unknown> =>
  rule({ code: 'never', message: 'is not allowed', despite: 'anything', test: () => false })
