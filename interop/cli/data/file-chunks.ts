import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs'

const CHUNK_SIZE = 65_536

/** A file's bytes. A chunk is good only until the next is asked for. */
export async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  // A pipe may keep its reader waiting. For a plain file, a stream's round trips cost ten times the reading.
  if (!statSync(path).isFile()) return yield* createReadStream(path)
  const [file, buffer] = [openSync(path, 'r'), Buffer.alloc(CHUNK_SIZE)]
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
      yield buffer.subarray(0, size)
  } finally {
    closeSync(file)
  }
}
