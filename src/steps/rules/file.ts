import { countOf, isCount } from '../../core/measure.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Message, MessageOrIndex, Rule } from '../../core/types.js'
import { rule } from '../../define/rule.js'
import { isFile } from '../../schemas/file.js'

function sizeBound(name: string, side: 'min' | 'max', limit: number, custom?: MessageOrIndex): Rule<File> {
  if (!isCount(limit)) throw new SchemaError(`${name}: ${limit} is not a number of bytes`)
  const code = `${side}Bytes`
  return rule<File>({
    code,
    params: { [code]: limit },
    message: `must have at ${side === 'min' ? 'least' : 'most'} ${countOf(limit, 'bytes')}`,
    custom,
    accepts: ['record'],
    test: (file) => isFile(file) && (side === 'min' ? file.size >= limit : file.size <= limit),
  })
}

/** A file of at least this many bytes. Its issue is that of `minBytes`. */
export const minFileSize = (bytes: number, message?: MessageOrIndex): Rule<File> =>
  sizeBound('minFileSize', 'min', bytes, message)

/** A file of at most this many bytes. Its issue is that of `maxBytes`. */
export const maxFileSize = (bytes: number, message?: MessageOrIndex): Rule<File> =>
  sizeBound('maxFileSize', 'max', bytes, message)

/**
 * A file whose `type` is one of these, such as `application/pdf` or `image/*`. That is what the sender claims: the
 * content is not read. Its issue has the code `mimeType`.
 */
export function mediaType(types: readonly `${string}/${string}`[], message?: Message): Rule<File>
export function mediaType(...types: readonly `${string}/${string}`[]): Rule<File>
export function mediaType(...args: readonly unknown[]): Rule<File> {
  const [types, custom] = (Array.isArray(args[0]) ? args : [args]) as [readonly string[], Message?]
  const isType = (type: unknown): boolean =>
    typeof type === 'string' && /^[\w.+-]+\/(?:[\w.+-]+|\*)$/.test(type)
  if (types.length === 0 || !types.every(isType)) {
    throw new SchemaError("mediaType needs one or more media types: mediaType('image/*', 'application/pdf')")
  }
  const wanted = types.map((type) => type.toLowerCase())
  const type = types.join(', ')
  return rule<File>({
    code: 'mimeType',
    params: { type },
    message: `must be a file of type ${type}`,
    custom,
    accepts: ['record'],
    test(file) {
      const [, essence, family] = (isFile(file) && /^(([^/]+)\/[^\s;]+)/.exec(file.type.toLowerCase())) || []
      return essence !== undefined && (wanted.includes(essence) || wanted.includes(`${family}/*`))
    },
  })
}
