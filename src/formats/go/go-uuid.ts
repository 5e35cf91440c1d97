import type { Message, Rule } from '../../core/types.js'
import { uuidMatching, uuidShape, type UuidVersion } from '../everyday/uuid.js'
import { isMessage } from '../../define/message.js'

/**
 * The `uuid` tags. Without a version, any 32 hexadecimal digits in the five groups pass. Version 3 leaves the
 * variant bits unchecked.
 */
export function goUuid(
  options: { readonly version?: UuidVersion; readonly lowercase?: boolean } | Message = {},
  message?: Message,
): Rule<string> {
  if (isMessage(options)) return goUuid(undefined, options)
  const { version, lowercase } = options
  const digit = lowercase ? '[0-9a-f]' : '[0-9a-fA-F]'
  const variant = lowercase ? '[89ab]' : '[89abAB]'
  return uuidMatching(
    uuidShape(digit, version && `${version}`, version && version !== 3 ? variant : digit),
    version,
    message,
  )
}
