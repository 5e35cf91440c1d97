// Writes the playground as static files: node docs/playground/build.mjs [--out <folder>] [--serve] [--port <number>]
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { build, context } from 'esbuild'
import { entries, specifierOf } from '../../entries.config.mjs'
import { examples } from './examples.mjs'

const near = (name) => fileURLToPath(new URL(name, import.meta.url))

const { values: flags } = parseArgs({
  options: {
    out: { type: 'string', default: near('dist') },
    serve: { type: 'boolean' },
    port: { type: 'string' },
  },
})

// Classic scripts, since a page that is opened as a file may load no modules.
const settings = { bundle: true, minify: true, format: 'iife', target: 'es2022', logLevel: 'warning' }

const bundled = async (input) => (await build({ ...settings, ...input, write: false })).outputFiles[0].text

/** What code in the sandbox may import, and where that is. The entry points that are left out need Node, a database or React. */
const modules = [
  ...Object.entries(entries)
    .filter(([name]) => !['node', 'kysely', 'react-hook-form'].includes(name))
    .map(([name, file]) => [specifierOf(name), `../../${file}`]),
  ...['function', 'Either', 'Option', 'TaskEither'].map((name) => [`fp-ts/${name}`, `fp-ts/lib/${name}.js`]),
]

const sandboxEntry = `
  import { reportOnTypeScript } from './typescript.ts'
  ${modules.map(([, file], i) => `import * as module${i} from '${file}'`).join('\n')}
  const modules = { ${modules.map(([specifier], i) => `'${specifier}': module${i}`)} }
  onmessage = async ({ data }) => postMessage(await reportOnTypeScript(data, modules))`

// The frame inherits the page's policy and adds its own, so both must allow its script.
const frame = await bundled({ entryPoints: [near('frame.js')] })
const frameHash = `'sha256-${createHash('sha256').update(frame).digest('base64')}'`
const framePolicy = `default-src 'none'; script-src ${frameHash} 'unsafe-eval'; worker-src blob:`

await build({
  ...settings,
  entryPoints: ['main.ts', 'style.css'].map(near),
  outdir: flags.out,
  define: {
    WORKER_SOURCE: JSON.stringify(await bundled({ entryPoints: [near('worker.ts')] })),
    SANDBOX: JSON.stringify({
      page: `<meta http-equiv="Content-Security-Policy" content="${framePolicy}"><script>${frame}</script>`,
      worker: await bundled({ stdin: { contents: sandboxEntry, resolveDir: near('.') } }),
    }),
    EXAMPLES: JSON.stringify(examples),
  },
})
writeFileSync(
  join(flags.out, 'index.html'),
  readFileSync(near('index.html'), 'utf8').replace('FRAME_HASH', frameHash),
)

if (flags.serve) {
  // Without a port, esbuild takes the first that is free from 8000 on.
  const { port } = await (
    await context({})
  ).serve({ servedir: flags.out, host: '127.0.0.1', ...(flags.port && { port: Number(flags.port) }) })
  console.log(`The playground is at http://127.0.0.1:${port}/`)
} else {
  console.log(`Wrote ${join(flags.out, 'index.html')}`)
}
