import type { Locale, MessageTemplate, Templates } from '../translate/types.js'

type Bound = 'min' | 'max' | 'gt' | 'lt'
type Table<Key extends string> = Readonly<Record<Key, string>>

/** A locale in short: families of rules share a sentence, in which `%` stands for the part that differs. */
export interface LocaleSource {
  readonly id: string
  /** `%` is a limit or another field. */
  readonly numbers: Table<Bound | 'len'>
  readonly dates: Table<Bound>
  /** `%` is one of the `units`. */
  readonly sizes: Table<Bound | 'len'>
  readonly units: Readonly<Record<'characters' | 'items' | 'bytes', MessageTemplate>>
  /** `%` is the condition. */
  readonly conditions: Table<'requiredIf' | 'requiredUnless' | 'excludedIf' | 'excludedUnless'>
  readonly families: Readonly<Record<string, Table<string>>>
  readonly messages: Templates
  readonly terms: Templates
}

/** Names that are the same in every language. */
export const ACRONYMS = {
  bic: 'BIC',
  cuid2: 'CUID2',
  iban: 'IBAN',
  isbn: 'ISBN',
  'isbn.length': 'ISBN-{length}',
  issn: 'ISSN',
  jwt: 'JWT',
  nanoid: 'Nano ID',
  ulid: 'ULID',
  uri: 'URI',
  urn: 'URN',
  uuid: 'UUID',
  'uuid.version': 'UUID v{version}',
}
export const ADDRESSES = {
  btcAddress: 'Bitcoin',
  ethAddress: 'Ethereum',
  ip: 'IP',
  ipv4: 'IPv4',
  ipv6: 'IPv6',
  mac: 'MAC',
  tcpAddress: 'TCP',
  'tcpAddress.version': 'TCP/IPv{version}',
  udpAddress: 'UDP',
  'udpAddress.version': 'UDP/IPv{version}',
}
export const COLORS = { cmyk: 'CMYK', hsl: 'HSL', hsla: 'HSLA', rgb: 'RGB', rgba: 'RGBA' }
export const ENCODINGS = { base32: 'base32', base64: 'base64', base64url: 'base64url' }

const BOUNDS = { min: 'min', gte: 'min', max: 'max', lte: 'max', gt: 'gt', lt: 'lt', len: 'len' } as const

/** Codes that take the sentence of another, unless a locale gives them their own. */
const TWINS = {
  alpha: ['alphaUnicode'],
  alphanum: ['alphanumUnicode'],
  check: ['checkAsync', 'checkWith', 'checkFields', 'chain', 'chainAsync', 'codec'],
  never: ['not'],
  oneOf: ['eq'],
  noneOf: ['ne'],
}

function put(sentence: string, part: MessageTemplate): MessageTemplate {
  if (typeof part === 'string') return sentence.replace('%', () => part)
  const forms = Object.entries(part).map(([category, text]) => [category, put(sentence, text)])
  return Object.fromEntries(forms) as MessageTemplate
}

/** Spells every family out, so that a locale has one message for each key, as an override file does. */
export function defineLocale(source: LocaleSource): Locale {
  const { id, numbers, dates, sizes, units, conditions, families, terms } = source
  const messages: Record<string, MessageTemplate> = { ...source.messages }

  for (const [code, bound] of Object.entries(BOUNDS)) {
    messages[code] = put(numbers[bound], '{limit}')
    for (const [unit, count] of Object.entries(units)) messages[`${code}.${unit}`] = put(sizes[bound], count)
    if (bound === 'len') continue
    messages[`${code}.date`] = put(dates[bound], '{limit}')
    if (code === 'min' || code === 'max') {
      messages[`${code}Bytes`] = put(sizes[bound], units.bytes)
    } else {
      messages[`${code}Field`] = put(numbers[bound], '{field}')
      messages[`${code}Field.date`] = put(dates[bound], '{field}')
    }
  }
  for (const demand of ['required', 'excluded'] as const) {
    messages[`${demand}Unless`] = put(conditions[`${demand}Unless`], '{condition}')
    for (const word of ['If', 'With', 'WithAll', 'Without', 'WithoutAll']) {
      messages[demand + word] = put(conditions[`${demand}If`], '{condition}')
    }
  }
  for (const [sentence, parts] of Object.entries(families)) {
    for (const [key, part] of Object.entries(parts)) messages[key] = put(sentence, part)
  }
  for (const [code, twins] of Object.entries(TWINS)) {
    for (const twin of twins) messages[twin] ??= messages[code]!
  }
  messages['not.opposite'] = '{opposite}'
  return { id, messages, terms }
}
