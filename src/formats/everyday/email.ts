import { format } from '../../define/rule.js'
import type { Message, Rule } from '../../core/types.js'

// RFC 5321, 4.5.3.1.3. The limit also bounds the pattern's backtracking.
const MAX_LENGTH = 254
// The labels repeat lazily, so that the last one is not matched twice.
const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.)+?[a-zA-Z][a-zA-Z\d-]*[a-zA-Z\d]$/

/**
 * An ASCII email address of at most 254 characters, with an unquoted local part and a dotted domain. Go's libraries
 * differ: see `goEmail` and `goEmailAt` in `tagpipe/formats`, and `goStrictEmail` in `tagpipe/go`.
 */
export const email = (message?: Message): Rule<string> =>
  format({
    code: 'email',
    message: 'must be a valid email address',
    custom: message,
    test: (text) => text.length <= MAX_LENGTH && EMAIL.test(text),
    keywords: { format: 'email', pattern: EMAIL.source, maxLength: MAX_LENGTH },
  })
