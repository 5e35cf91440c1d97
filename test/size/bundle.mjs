import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { forms } from './forms.mjs'

const struct = (entry) => `
  import { struct } from '${entry}'
  const User = struct({ Email: ['string', 'json:"email" validate:"required,email"'] })
  export const check = (input) => User.decode(input)`

/** One struct with `required,email`, by the entry point that it comes from. */
export const structs = Object.fromEntries(
  ['tagpipe/go-playground/mini', 'tagpipe/go-playground'].map((entry) => [entry, struct(entry)]),
)

/** Bundles as an application would: `tagpipe` resolves through package.json to the built dist. */
export async function bundle(contents, settings = { platform: 'browser' }) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    // The project's own tsconfig.json would lead `tagpipe` to the source.
    tsconfigRaw: {},
    ...settings,
  })
  return outputFiles[0].text
}

/** The minified, gzipped bytes of each source's browser bundle. */
export async function sizesOf(sources) {
  const sizes = {}
  for (const [name, source] of Object.entries(sources))
    sizes[name] = gzipSync(await bundle(source), { level: 9 }).length
  return sizes
}

/** The sizes by form and then by library, with their sums as one more form. */
export async function formSizes() {
  const sizes = {}
  const together = {}
  for (const [name, sources] of Object.entries(forms)) {
    sizes[name] = await sizesOf(sources)
    for (const [library, bytes] of Object.entries(sizes[name]))
      together[library] = (together[library] ?? 0) + bytes
  }
  return { ...sizes, together }
}
