import type { Encode, Fault } from '../../core/description.js'
import { SchemaError } from '../../core/schema-error.js'
import { typeFault } from '../../core/wrong-type.js'

/** The framework that fills a struct from a request. echo is version 4 or 5. */
export type Binder = 'gin' | 'echo'

/** With those that `goRequest` does not hold. */
export type AnyBinder = Binder | 'fiber2' | 'fiber3'

/** How a binder reads one text value. */
export interface FormText {
  /** `json` is parsed, and `none` is a type that the binder cannot fill. gin trims every value but `text`. */
  readonly as:
    'text' | 'trimmed' | 'int' | 'uint' | 'float' | 'bool' | 'duration' | 'time' | 'json' | 'file' | 'none'
  /** The tag `time_format`: a Go layout, `unix`, `unixmilli`, `unixmicro` or `unixnano`. Default: RFC 3339. */
  readonly layout?: string
  /** The tag `time_location`: the zone of a time that names none. Default: UTC. */
  readonly zone?: string
  /** The minor version of a gin before 1.12, where that reads the field in another way. None of those trims. */
  readonly ginMinor?: number
}

/** Reads and writes one kind of text. Those of `formBool` and its kin are the only ones: the members may change. */
export interface FormReader {
  readonly takes: (how: FormText) => boolean
  readonly read: (how: FormText, binder: AnyBinder) => (text: string) => unknown
  /** Writes a value that is not nil. `blanksZero`: no text is read as the zero value. */
  readonly write: (how: FormText, blanksZero: boolean, encodeJson: Encode) => (value: never) => string
  readonly fault?: (how: FormText) => Fault | undefined
}

/** With the reader of its kind, unless that is one that needs none. */
export type Readable<How extends FormText> = How & { readonly reader?: FormReader | undefined }

/** Text that stays as it is, files, and what no binder can fill need no reader. */
const needsReader = ({ as }: FormText): boolean => !['text', 'trimmed', 'file', 'none'].includes(as)

export function withReader<How extends FormText>(how: How, readers: readonly FormReader[]): Readable<How> {
  const reader = readers.find(({ takes }) => takes(how))
  if (!reader && needsReader(how))
    throw new SchemaError(`readers has none for the field ${JSON.stringify(how)}`)
  return { ...how, reader }
}

/** No schema of a Go type accepts this, so each reports its own wrong type. */
export const UNREADABLE = /* @__PURE__ */ Symbol('unreadable')

/** What text that cannot be read reports, where the words for the same field in JSON would mislead. */
export function faultOfText(how: Readable<FormText>): Fault | undefined {
  if (how.as !== 'none') return how.reader?.fault?.(how)
  const fault = typeFault('text', '', { reason: 'unbindable' })
  return { ...fault, message: 'has a type that the service cannot read from text' }
}

/** Go's white space has U+0085, and lacks U+FEFF. The look-behind keeps a long run from being tried again and again. */
const trimmed = (text: string): string =>
  text.replace(/^\p{White_Space}+|(?<!\p{White_Space})\p{White_Space}+$/gu, '')

function readerOfText(how: Readable<FormText>, binder: AnyBinder): (text: string) => unknown {
  if (how.reader) return how.reader.read(how, binder)
  if (how.as === 'text' || how.as === 'trimmed') return (text) => text
  // gin ignores the text, but allocates the file. 1.9 reads it as the JSON of a struct.
  return (text) =>
    how.as === 'file' && binder === 'gin' && (how.ginMinor !== 9 || /^\s*(?:\{|null)/.test(text))
      ? new File([], '')
      : UNREADABLE
}

/** Turns a text value into what the same field would hold in JSON. A value that is not text stays as it is. */
export function textReader(how: Readable<FormText>, binder: AnyBinder): (value: unknown) => unknown {
  const read = readerOfText(how, binder)
  const trims = binder === 'gin' && how.as !== 'text' && !how.ginMinor
  return (value) => (typeof value === 'string' ? read(trims ? trimmed(value) : value) : value)
}
