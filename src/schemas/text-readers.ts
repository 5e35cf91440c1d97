import { SchemaError } from '../core/schema-error.js'
import type { Schema } from '../core/types.js'
import { because, reader, unsafeInteger } from './reader.js'
import { typeFault } from '../core/wrong-type.js'

/** How `numberFromString` expects a number to be written. */
export interface NumberFormat {
  /** Default: a point. */
  readonly decimal?: '.' | ','
  /** The mark between groups of three digits. Default: none is allowed. */
  readonly group?: ',' | '.' | ' ' | "'" | '_'
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** The text without its group marks, when they stand where they should. */
function ungroup(text: string, decimal: string, group: string): string | undefined {
  const [whole = '', ...fraction] = text.split(decimal)
  // Locales that group by a space print a no-break one.
  const [head = '', ...groups] = (group === ' ' ? whole.replace(/[\u00a0\u202f]/g, ' ') : whole).split(group)
  const isGrouped = /^[+-]?[1-9]\d{0,2}$/.test(head) && groups.every((digits) => /^\d{3}$/.test(digits))
  return groups.length === 0 || isGrouped ? [head + groups.join(''), ...fraction].join(decimal) : undefined
}

function readNumber(input: string, { decimal, group }: NumberFormat): unknown {
  const mark = decimal ?? (group === '.' ? ',' : '.')
  let text = group ? ungroup(input.trim(), mark, group) : input.trim()
  if (text === undefined || (mark === ',' && text.includes('.'))) return undefined
  if (mark === ',') text = text.replace(',', '.')
  if (!DECIMAL.test(text)) {
    const hasComma = !decimal && !group && text.includes(',') && /^[+-]?\d[\d,.]*$/.test(text)
    const message = 'is ambiguous: a comma may mark thousands or decimals, so write it like 1234.5'
    return hasComma ? because('number', 'ambiguous', message) : undefined
  }
  const value = Number(text)
  if (/^[+-]?\d+$/.test(text) && !Number.isSafeInteger(value)) {
    return unsafeInteger()
  }
  return Number.isFinite(value) ? value : undefined
}

/** A decimal number in text. `1,234` is an issue unless `format` says what the comma means. */
export function numberFromString(format: NumberFormat = {}): Schema<number, string> {
  if (format.decimal && format.decimal === format.group) {
    throw new SchemaError('numberFromString: the decimal mark and the group mark must differ')
  }
  const mark = format.decimal ?? (format.group === '.' ? ',' : '.')
  return reader({
    kind: 'numberFromString',
    reads: 'number',
    fault: typeFault('number', 'a number'),
    read: (input) => (typeof input === 'string' ? readNumber(input, format) : undefined),
    write: (value: number) =>
      (Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value)).replace('.', mark),
    zeroInput: '0',
  })
}

function readBoolean(input: unknown): boolean | undefined {
  const word = typeof input === 'string' ? input.trim().toLowerCase() : ''
  if (['true', '1', 'on', 'yes'].includes(word)) return true
  return ['false', '0', 'off', 'no'].includes(word) ? false : undefined
}

/** `true`, `1`, `on` or `yes`, and `false`, `0`, `off` or `no`, in any case. */
export const booleanFromString = (): Schema<boolean, string> =>
  reader({
    kind: 'booleanFromString',
    reads: 'boolean',
    fault: typeFault('boolean', 'true or false'),
    read: readBoolean,
    write: String,
    zeroInput: 'false',
  })
