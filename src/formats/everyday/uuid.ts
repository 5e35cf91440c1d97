import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { checkChoice, isMessageInstead, matching } from './define.js'

/** The UUID versions of RFC 9562. */
export type UuidVersion = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8

/** V8 matches a repeat that is spelled out faster than one that is counted. */
const spelledOut = (pattern: string): string =>
  pattern.replace(/(\[[^\]]+\])\{(\d+)\}/g, (_, digit: string, count: string) => digit.repeat(+count))

/** There are only a few patterns, and making one takes as long as defining ten other rules. */
const compiled = /* @__PURE__ */ new Map<string, RegExp>()

/** A `uuid` rule from the source of its pattern. */
export function uuidMatching(
  source: string,
  version: UuidVersion | undefined,
  custom?: MessageOrIndex,
): Rule<string> {
  checkChoice('uuid', version, [1, 2, 3, 4, 5, 6, 7, 8])
  const pattern = `^(?:${source})$`
  if (!compiled.has(pattern)) compiled.set(pattern, new RegExp(spelledOut(pattern)))
  return matching('uuid', version ? `UUID v${version}` : 'UUID', compiled.get(pattern)!, {
    params: version ? { version } : {},
    keywords: { format: 'uuid', pattern },
    custom,
  })
}

/** Pattern source for the five groups. */
export function uuidShape(digit: string, version = digit, variant = digit): string {
  return `${digit}{8}-${digit}{4}-${version}${digit}{3}-${variant}${digit}{3}-${digit}{12}`
}

/** An RFC 9562 UUID in either case: of the given version, or else of any version, or the Nil or Max UUID. */
export function uuid(version?: UuidVersion | Message, message?: MessageOrIndex): Rule<string> {
  if (isMessageInstead(version)) return uuid(undefined, version)
  const shape = uuidShape('[0-9a-fA-F]', `[${version ?? '1-8'}]`, '[89abAB]')
  return uuidMatching(version ? shape : `${shape}|${uuidShape('0')}|${uuidShape('[fF]')}`, version, message)
}
