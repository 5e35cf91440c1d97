import { encodingOf, SNIFF_LENGTH } from '../encoding.js'
import { attempt } from '../failure.js'

type Chunks = AsyncIterable<Buffer>

/** The same bytes, with at least `length` of them in the first chunk, if there are so many. */
async function* withLongStart(chunks: Chunks, length: number): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0)
  for await (const chunk of chunks) {
    const joined: Buffer = start ? Buffer.concat([start, chunk]) : chunk
    start = start && joined.length < length ? joined : undefined
    if (!start) yield joined
  }
  if (start?.length) yield start
}

const [CR, LF] = [0x0d, 0x0a]

/** Where a carriage return alone ends the first line, it ends them all. JSON has none inside its strings. */
async function* withLineFeeds(chunks: Chunks): AsyncGenerator<Buffer> {
  let breaksAtReturn: boolean | undefined
  for await (const chunk of chunks) {
    if (chunk.includes(LF)) breaksAtReturn ??= false
    else if (chunk.subarray(0, -1).includes(CR)) breaksAtReturn ??= true
    if (breaksAtReturn) for (let at = chunk.indexOf(CR); at >= 0; at = chunk.indexOf(CR, at)) chunk[at] = LF
    yield chunk
  }
}

async function* transcoded(chunks: Chunks, name: string): AsyncGenerator<Buffer> {
  let convert: ((chunk?: Buffer) => Buffer) | undefined
  for await (const chunk of withLongStart(chunks, SNIFF_LENGTH)) {
    if (!convert) {
      const encoding = encodingOf(chunk, name)
      const decoder = new TextDecoder(encoding, { fatal: true })
      convert = (bytes) =>
        encoding === 'utf-8'
          ? (bytes ?? Buffer.alloc(0))
          : attempt(`${name} is damaged UTF-16`, () =>
              Buffer.from(decoder.decode(bytes, { stream: bytes !== undefined })),
            )
      if (chunk.toString('hex', 0, 3) === 'efbbbf') {
        yield chunk.subarray(3)
        continue
      }
    }
    yield convert(chunk)
  }
  if (convert) yield convert()
}

/** A file's bytes as UTF-8 without a byte-order mark. Whether they are valid is judged record by record. */
export const asUtf8 = (chunks: Chunks, name: string): Chunks => withLineFeeds(transcoded(chunks, name))
