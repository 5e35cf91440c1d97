// Writes the site as static files: node docs/.vitepress/build.mjs [--out <folder>] [--serve] [--port <number>]
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { context } from 'esbuild'
import { build } from 'vitepress'
import { nav } from './navigation.mjs'
import { writeSourcePages } from './source-pages.mjs'

const near = (name) => fileURLToPath(new URL(name, import.meta.url))
const node = (...args) => execFileSync(process.execPath, args, { cwd: near('../..'), stdio: 'inherit' })

const { values: flags } = parseArgs({
  options: {
    out: { type: 'string', default: near('dist') },
    serve: { type: 'boolean' },
    port: { type: 'string' },
  },
})
const out = resolve(flags.out)

/** The playground is a page of its own, with a strict security policy, so it gets the site's links as plain HTML. */
function addPlayground(folder) {
  node(near('../playground/build.mjs'), '--out', folder)
  const links = [{ text: 'tagpipe', link: '/index.html' }, ...nav].map(
    ({ text, link, target }) => `<a href="..${link}"${target ? ' aria-current="page"' : ''}>${text}</a>`,
  )
  const page = join(folder, 'index.html')
  const html = readFileSync(page, 'utf8')
    .replace('</head>', `<style>${readFileSync(near('theme/playground.css'), 'utf8')}</style>$&`)
    .replace(/<body[^>]*>/, `$&<nav class="site" aria-label="Site">${links.join('')}</nav>`)
  writeFileSync(page, html)
}

node('node_modules/typedoc/bin/typedoc', '--options', near('typedoc.mjs'))
writeSourcePages()
await build(near('..'), { outDir: out })
addPlayground(join(out, 'play'))

if (flags.serve) {
  // Without a port, esbuild takes the first that is free from 8000 on.
  const { port } = await (
    await context({})
  ).serve({ servedir: out, host: '127.0.0.1', ...(flags.port && { port: Number(flags.port) }) })
  console.log(`The site is at http://127.0.0.1:${port}/`)
} else {
  console.log(`Wrote ${join(out, 'index.html')}`)
}
