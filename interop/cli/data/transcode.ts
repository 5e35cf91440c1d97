import { isAscii, isUtf8 } from 'node:buffer'
import { fromBinary } from '../../../src/go/std/encoding.js'
import { encodingOf, SNIFF_LENGTH } from '../../go-source/workspace/encoding.js'
import { attempt } from '../../go-source/workspace/failure.js'

/** Gives the text of each chunk in turn, and without one, what is left at the end. */
type Decode = (chunk?: Buffer) => string

/** Where the last character starts, if the bytes may end inside it. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= 0 && at > bytes.length - 4 && bytes[at]! >= 0x80; at--)
    if (bytes[at]! >= 0xc0) return at
  return bytes.length
}

/** A byte that is not UTF-8 becomes a lone surrogate, so that it spoils its own record only. */
function utf8(): Decode {
  let held: Buffer = Buffer.alloc(0)
  return (chunk) => {
    const all = !chunk ? held : held.length === 0 ? chunk : Buffer.concat([held, chunk])
    const bytes = chunk ? all.subarray(0, endOfWholeCharacters(all)) : all
    held = Buffer.from(all.subarray(bytes.length))
    if (isAscii(bytes)) return bytes.toString('latin1')
    return isUtf8(bytes) ? bytes.toString() : fromBinary(bytes.toString('latin1'))
  }
}

function decoderFor(start: Buffer, name: string): Decode {
  const encoding = encodingOf(start, name)
  if (encoding === 'utf-8') return utf8()
  const decoder = new TextDecoder(encoding, { fatal: true })
  return (chunk) =>
    attempt(`${name} is damaged UTF-16`, () => decoder.decode(chunk, { stream: chunk !== undefined }))
}

async function* decoded(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<string> {
  let decode: Decode | undefined
  let start = Buffer.alloc(0)
  for await (const chunk of chunks) {
    if (decode) yield decode(chunk)
    else if ((start = Buffer.concat([start, chunk])).length >= SNIFF_LENGTH)
      yield (decode = decoderFor(start, name))(start)
  }
  if (!decode) yield (decode = decoderFor(start, name))(start)
  yield decode()
}

/** A lone return is white space to JSON, so it ends lines only in a file whose first line it ends. */
async function* withLineFeeds(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let breaksAtReturn: boolean | undefined
  let held = ''
  for await (const next of texts) {
    let text = held + next
    // What these are depends on what follows them.
    held = breaksAtReturn === false ? '' : /\r{0,2}$/.exec(text.slice(-2))![0]
    text = text.slice(0, text.length - held.length)
    if (breaksAtReturn === undefined && /[\r\n]/.test(text)) breaksAtReturn = !/^[^\r\n]*\r{0,2}\n/.test(text)
    yield breaksAtReturn ? text.replace(/\r\n?/g, '\n') : text
  }
}

/** A file's text, with a line feed at the end of each line. */
export const textOf = (chunks: AsyncIterable<Buffer>, name: string): AsyncIterable<string> =>
  withLineFeeds(decoded(chunks, name))
