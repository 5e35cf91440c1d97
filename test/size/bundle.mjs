import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { forms } from './forms.mjs'

const here = fileURLToPath(new URL('.', import.meta.url))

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
    stdin: { contents, resolveDir: here },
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
export async function sizesOf(sources, settings) {
  const sizes = {}
  for (const [name, source] of Object.entries(sources))
    sizes[name] = gzipSync(await bundle(source, settings), { level: 9 }).length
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

const GENERATED = ['Comment', 'SignUp', 'Booking', 'Search_query', 'ListOrders_request', 'Report_query']

/** The sizes of single schemas, each imported from the file that the command writes for `service` and its binder. */
export function generatedSizes() {
  const command = ['../../dist/cli.js', 'generate', 'service', '--requests', '--exact', '--binder']
  const generated = (binder) =>
    execFileSync(process.execPath, [...command, binder], { cwd: here, encoding: 'utf8', stdio: 'pipe' })
  const api = {
    name: 'api',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(?:gin|echo)$/ }, ({ path }) => ({ path, namespace: 'api' }))
      onLoad({ filter: /^/, namespace: 'api' }, ({ path }) => ({
        contents: generated(path),
        loader: 'ts',
        resolveDir: here,
      }))
    },
  }
  const using = (name) =>
    `import { ${name} } from '${name.startsWith('ListOrders') ? 'echo' : 'gin'}'; export const check = (input) => ${name}.decode(input)`
  return sizesOf(Object.fromEntries(GENERATED.map((name) => [name, using(name)])), {
    platform: 'browser',
    plugins: [api],
  })
}
