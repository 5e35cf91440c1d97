import { writeFileSync } from 'node:fs'
import { Socket } from 'node:net'
import { Writable } from 'node:stream'

/** Node writes to a file once, and does not look at how much was taken: a full disk would pass for success. */
export function standardOutput(): Writable {
  if (process.stdout instanceof Socket) return process.stdout
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      try {
        writeFileSync(1, chunk)
      } catch (error) {
        return done(error as Error)
      }
      done()
    },
  })
}
