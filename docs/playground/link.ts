import * as v from '../../src/index.js'
import { FIRST_STRUCT, type State } from './messages.js'

/** A short link can unpack to gigabytes. */
const MOST_BYTES = 4_000_000

const text = v.string()
// Links of version 0.3 have neither `mode` nor `ts`.
const Saved = v.object({
  mode: v.optional(v.literal('go', 'ts')),
  ts: v.optional(text),
  go: text,
  json: text,
  type: text,
  dialect: text,
  version: text,
  language: text,
})

/** The state as a URL's fragment, which a browser sends to no server. */
export async function fragmentOf(state: State): Promise<string> {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream('deflate-raw'))
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  return `#${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`
}

/** Gives nothing for a fragment that is damaged or too large. */
export async function stateIn(fragment: string): Promise<State | undefined> {
  let size = 0
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, controller) =>
      (size += chunk.length) > MOST_BYTES ? controller.error() : controller.enqueue(chunk),
  })
  try {
    const binary = atob(fragment.slice(1).replaceAll('-', '+').replaceAll('_', '/'))
    const packed = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))]).stream()
    const result = Saved.decode(
      await new Response(
        packed.pipeThrough(new DecompressionStream('deflate-raw')).pipeThrough(limited),
      ).json(),
    )
    if (result._tag === 'Left') return undefined
    const { mode, ts = '', type, ...rest } = result.right
    return { ...rest, mode: mode ?? 'go', ts, type: mode ? type : type || FIRST_STRUCT }
  } catch {
    return undefined
  }
}
