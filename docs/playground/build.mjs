// Writes the playground as static files: node docs/playground/build.mjs [--out <folder>] [--serve] [--port <number>]
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { build, context } from 'esbuild'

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

const worker = await build({ ...settings, entryPoints: [near('worker.ts')], write: false })

await build({
  ...settings,
  entryPoints: ['main.ts', 'style.css', 'index.html'].map(near),
  loader: { '.html': 'copy' },
  outdir: flags.out,
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    EXAMPLE: JSON.stringify({
      go: readFileSync(near('example.go'), 'utf8'),
      json: readFileSync(near('example.json'), 'utf8'),
    }),
  },
})

if (flags.serve) {
  // Without a port, esbuild takes the first that is free from 8000 on.
  const { port } = await (
    await context({})
  ).serve({ servedir: flags.out, host: '127.0.0.1', ...(flags.port && { port: Number(flags.port) }) })
  console.log(`The playground is at http://127.0.0.1:${port}/`)
} else {
  console.log(`Wrote ${join(flags.out, 'index.html')}`)
}
