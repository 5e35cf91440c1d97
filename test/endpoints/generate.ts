import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { run } from '../../interop/cli/program.js'
import type { Service } from './samples.js'

/** Runs `generate --endpoints` on a service, and gives the path of the file. */
export const generate = (service: Service, parent?: string): Promise<string> =>
  generateFrom(fileURLToPath(new URL(`services/${service}app`, import.meta.url)), parent)

export async function generateFrom(source: string, parent = tmpdir()): Promise<string> {
  const folder = mkdtempSync(join(parent, 'endpoints-'))
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}')
  const out = join(folder, 'api.ts')
  let said = ''
  const output = new PassThrough().setEncoding('utf8').on('data', (text) => (said += text))
  const streams = { stdin: Readable.from([]), stdout: output, stderr: output, env: {} }
  const code = await run(['generate', `${source}/...`, '--endpoints', '--out', out], streams, '1.2.3')
  await new Promise(setImmediate)
  if (code !== 0) throw new Error(`generate failed on ${source}:\n${said}`)
  return out
}
