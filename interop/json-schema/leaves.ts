import type { Def, Keywords, LeafDef, LiteralDef, ReaderDef } from '../../src/core/description.js'
import { isRefusal } from '../../src/core/refusal.js'
import { digitsUpTo, INTEGER_TEXT } from '../../src/schemas/integer-readers.js'
import { isReader } from '../../src/schemas/reader.js'
import { defOf } from '../../src/define/schema.js'
import { all, any, type Formula, oneOfValues, says } from './formula.js'
import { typeHint } from './nearest.js'
import { gap, isReadable, type Place, supplied, USER_CODE } from './place.js'
import { TYPED_KINDS } from './subject.js'

const text = (pattern: string, extra?: object): Formula => says({ type: 'string', ...extra, pattern })

const SAFE_RANGE = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }

const LEAP_YEAR = '(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)'
const DAY = `(?:\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|${LEAP_YEAR}-02-29)`
const GO_TIME = `^${DAY}T(?:[01]?\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:[.,]\\d+)?(?:Z|[+-](?:[01]\\d|2[0-4]):(?:[0-5]\\d|60))$`

/** Go skips line breaks anywhere in base64. */
const BASE64 = '^B(?:(?:DB){4})*(?:(?:DB){2}(?:=B|DB)=B)?$'.replace(/[BD]/g, (part) =>
  part === 'B' ? '[\\r\\n]*' : '[A-Za-z\\d+/]',
)

const BOOLEAN_WORDS = 'true|1|on|yes|false|0|off|no'.replace(
  /[a-z]/g,
  (letter) => `[${letter}${letter.toUpperCase()}]`,
)

const booleanText = (): string => `^\\s*(?:${BOOLEAN_WORDS})\\s*$`

const safeIntegerText = (): string =>
  `^(?=${INTEGER_TEXT.source.slice(1)})\\s*[+-]?0*${digitsUpTo(BigInt(Number.MAX_SAFE_INTEGER))}\\s*$`

/** Integers in text. The description does not keep their range, so the reader is tried on the ends of Go's types. */
function integerText({ read, kind }: ReaderDef): Formula {
  const reads = (value: bigint): boolean =>
    read(String(value)) !== undefined && !isRefusal(read(String(value)))
  const powers = [64n, 63n, 53n, 32n, 31n, 16n, 15n, 8n, 7n].map((bits) => 2n ** bits)
  const most = powers.map((power) => power - 1n).find(reads)!
  const least = [most + 1n, most].find((size) => reads(-size))
  const plus = read('+1') === undefined ? '' : '\\+?'
  const forms = [`${plus}0*${digitsUpTo(most)}`, ...(least ? [`-0*${digitsUpTo(least)}`] : [])]
  return text(`^(?:${[...forms, ...(kind === 'goQuoted' ? ['null'] : [])].join('|')})$`)
}

function readerInput(def: ReaderDef): Formula | undefined {
  switch (def.kind) {
    case 'booleanFromString':
      return text(booleanText())
    case 'intFromString':
      return text(safeIntegerText())
    case 'bigintFromString':
      return text(INTEGER_TEXT.source)
    case 'coerceBoolean':
      return any(says({ type: 'boolean' }), says({ type: 'integer', enum: [0, 1] }), text(booleanText()))
    case 'coerceInt':
      return any(says({ type: 'integer', ...SAFE_RANGE }), text(safeIntegerText()))
    case 'coerceBigint':
      return any(says({ type: 'integer', ...SAFE_RANGE }), text(INTEGER_TEXT.source))
    case 'goTime':
      return text(GO_TIME, { format: 'date-time' })
    case 'goBytes': {
      const byte = { type: ['integer', 'null'], minimum: 0, maximum: 255 }
      return any(text(BASE64), says({ type: 'array', items: byte }))
    }
    case 'goNumber':
      return any(
        says({ type: 'number', ...SAFE_RANGE }),
        text('^-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$'),
      )
    case 'goIntKey':
      return integerText(def)
    case 'goQuoted':
      if (def.reads === 'boolean') return says({ type: 'string', enum: ['true', 'false', 'null'] })
      return def.reads !== 'string' && def.read('0.5') === undefined ? integerText(def) : undefined
    default:
      return def.keywords && says(def.keywords)
  }
}

function readerOutput({ reads, keywords, fault }: ReaderDef): Formula | undefined {
  if (reads === 'date') return says({ type: 'string', format: 'date-time' })
  if (reads !== 'string' && reads !== 'number' && reads !== 'boolean') return undefined
  const { expected } = (fault.params.inner as typeof fault.params | undefined) ?? fault.params
  const isInteger = reads === 'number' && expected === 'int'
  return says(keywords?.type === 'integer' ? keywords : { type: isInteger ? 'integer' : reads })
}

function literalFormula({ values }: LiteralDef): Formula | undefined {
  const sent = values.filter((value) => value != null)
  const types = new Set(sent.map((value) => typeof value))
  if (types.has('bigint')) return undefined
  return all(types.size !== 1 || says({ type: [...types][0] }), oneOfValues(sent))
}

const DIGITS = { type: 'string', pattern: '^-?\\d+$' }

/** How a client should write what these readers take in many spellings. */
const READABLE: Readonly<Record<string, Keywords>> = {
  coerceBigint: { type: 'integer' },
  intFromString: DIGITS,
  bigintFromString: DIGITS,
  booleanFromString: { type: 'string', enum: ['true', 'false'] },
}

const READS_TEXT = [
  'numberFromString',
  'dateFromString',
  'goQuoted',
  'goTimeText',
  'goDurationText',
  'coerceNumber',
  'coerceDate',
]

/** What a base without children accepts or gives, other than null. */
export function leafFormula(def: Def, place: Place): Formula {
  const { kind } = def
  const own = supplied(place, kind, def.fault.params)
  if (own !== undefined) return own
  if (isReadable(place) && Object.hasOwn(TYPED_KINDS, kind))
    return leafFormula(defOf(TYPED_KINDS[kind]!()), place)
  if (isReadable(place) && Object.hasOwn(READABLE, kind)) return says(READABLE[kind]!)
  if (['string', 'number', 'boolean'].includes(kind) && 'accepts' in def) return says({ type: kind })
  if (kind === 'int') return says({ type: 'integer', ...SAFE_RANGE })
  if (kind === 'goAny' || kind === 'goRawMessage') return true
  const { keywords } = def as LeafDef
  const formula = isReader(def)
    ? (place.side === 'input' ? readerInput : readerOutput)(def)
    : kind === 'literal'
      ? literalFormula(def as LiteralDef)
      : keywords && says(keywords)
  if (formula !== undefined) return formula
  if (kind === 'custom') return gap(place, kind, USER_CODE)
  const hint = typeHint(def)
  if (place.side === 'output' || !READS_TEXT.includes(kind))
    return { ...gap(place, kind, 'has no JSON Schema type'), hint }
  const reading = gap(place, kind, 'reads text by rules that have no keywords')
  const asText = all(says({ type: 'string' }), {
    ...reading,
    ...(hint?.format ? { hint } : { demand: def.fault.message }),
  })
  return kind === 'coerceNumber' ? any(says({ type: 'number' }), asText) : asText
}
