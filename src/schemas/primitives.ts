import { NULL, UNDEFINED } from '../core/constants.js'
import type { LeafDef } from '../core/description.js'
import { base } from '../define/schema.js'
import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { isDate, timeOf } from '../core/value-type.js'
import { leaf, leafParser } from './leaf.js'
import { reader } from './reader.js'
import { typeFault } from '../core/wrong-type.js'

const STRING = /* @__PURE__ */ leaf('string', 'string', 'a string', (input) => typeof input === 'string')
const NUMBER = /* @__PURE__ */ leaf('number', 'number', 'a number', (input) => Number.isFinite(input))
const INT = /* @__PURE__ */ leaf('int', 'number', 'an integer', (input) => Number.isSafeInteger(input))
const BIGINT = /* @__PURE__ */ leaf('bigint', 'bigint', 'a bigint', (input) => typeof input === 'bigint')
const BOOLEAN = /* @__PURE__ */ leaf(
  'boolean',
  'boolean',
  'true or false',
  (input) => typeof input === 'boolean',
)

/** Any string. */
export const string = (): Schema<string, string> => base(STRING)

/** A finite number. */
export const number = (): Schema<number, number> => base(NUMBER)

/** A safe integer: beyond 2^53 - 1 a number may already have been rounded. */
export const int = (): Schema<number, number> => base(INT)

/** A bigint. */
export const bigint = (): Schema<bigint, bigint> => base(BIGINT)

/** `true` or `false`. */
export const boolean = (): Schema<boolean, boolean> => base(BOOLEAN)

/** A valid Date. The output is a copy. */
export const date = (): Schema<Date, Date> =>
  reader({
    kind: 'date',
    reads: 'date',
    fault: typeFault('date', 'a date'),
    read: (input) => (isDate(input) && !Number.isNaN(timeOf(input)) ? new Date(timeOf(input)) : undefined),
    write: (value) => value,
  })

const isBytes = (input: unknown): input is Uint8Array =>
  ArrayBuffer.isView(input) && Object.prototype.toString.call(input) === '[object Uint8Array]'

/** A Uint8Array, a Node Buffer included. The output is a copy. */
export const bytes = (): Schema<Uint8Array, Uint8Array> =>
  reader({
    kind: 'bytes',
    reads: 'bytes',
    fault: typeFault('bytes', 'bytes'),
    // A detached buffer has no length, and copying it throws.
    read: (input) => (isBytes(input) ? new Uint8Array(input.length > 0 ? input : []) : undefined),
    write: (value) => value,
  })

/** Anything, passed on as it is: neither copied nor looked into. */
export const unknown = (): Schema<unknown, unknown> =>
  base<LeafDef>({
    kind: 'unknown',
    output: 'unknown',
    nil: UNDEFINED | NULL,
    fault: typeFault('unknown', 'anything'),
    accepts: () => true,
    keywords: {},
    parser: leafParser,
  })

/** An instance of a class, passed on as it is. */
export function instanceOf<T>(type: abstract new (...args: never[]) => T): Schema<T, T> {
  if (typeof type !== 'function') throw new SchemaError(`instanceOf needs a class, got ${typeof type}`)
  return base<LeafDef>({
    kind: 'instanceOf',
    output: 'unknown',
    fault: typeFault('instanceOf', `an instance of ${type.name}`, { name: type.name }),
    accepts: (input) => input instanceof type,
    parser: leafParser,
  })
}
