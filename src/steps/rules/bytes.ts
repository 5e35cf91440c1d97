import { countOf, isCount, utf8Length } from '../../core/measure.js'
import { rule } from '../../define/rule.js'
import { SchemaError } from '../../core/schema-error.js'
import type { MessageOrIndex, Rule } from '../../core/types.js'

function byteBound(
  code: string,
  limit: number,
  phrase: string,
  fits: (bytes: number) => boolean,
  custom?: MessageOrIndex,
): Rule<string | Uint8Array> {
  if (!isCount(limit)) throw new SchemaError(`${code}: ${limit} is not a number of bytes`)
  return rule<string | Uint8Array>({
    code,
    params: { [code]: limit },
    message: `must have ${phrase} ${countOf(limit, 'bytes')}`,
    custom,
    accepts: ['string', 'bytes'],
    args: [limit],
    test: (value) => fits(typeof value === 'string' ? utf8Length(value) : value.length),
  })
}

/** At least this many bytes; text is counted as UTF-8. */
export const minBytes = (limit: number, message?: MessageOrIndex): Rule<string | Uint8Array> =>
  byteBound('minBytes', limit, 'at least', (bytes) => bytes >= limit, message)

/** At most this many bytes; text is counted as UTF-8. */
export const maxBytes = (limit: number, message?: MessageOrIndex): Rule<string | Uint8Array> =>
  byteBound('maxBytes', limit, 'at most', (bytes) => bytes <= limit, message)
