// The manual links to examples and other files of the repository. On the site, each of these gets a page.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { extname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('../..', import.meta.url))

/** The path in the repository that a link of the manual names, unless it is a page, an image or a URL. */
export function sourceOf(link) {
  if (/^(?:\w+:|[#/])/.test(link)) return undefined
  const path = posix.join('docs', link.replace(/#.*/, ''))
  return /^docs\/[^/]*\.(?:md|png)$/.test(path) ? undefined : path
}

export const pageOf = (path) => `source/${path.replace(/\W+/g, '-')}.md`

function contentOf(path) {
  const file = join(root, path)
  if (statSync(file).isDirectory()) return readdirSync(file).map((name) => `- \`${name}\``)
  return ['````' + (extname(path).slice(1) || 'txt'), readFileSync(file, 'utf8').trimEnd(), '````']
}

export function writeSourcePages() {
  const docs = join(root, 'docs')
  rmSync(join(docs, 'source'), { recursive: true, force: true })
  mkdirSync(join(docs, 'source'))
  for (const page of readdirSync(docs).filter((name) => name.endsWith('.md'))) {
    const prose = readFileSync(join(docs, page), 'utf8').replace(/```[^]*?```|`[^`\n]*`/g, '')
    for (const [, link] of prose.matchAll(/\]\(([^)\s]+)\)/g)) {
      const path = sourceOf(link)
      if (!path) continue
      const head = ['---', 'search: false', 'aside: false', 'next: false', '---', `# \`${path}\``, '']
      writeFileSync(join(docs, pageOf(path)), [...head, ...contentOf(path)].join('\n'))
    }
  }
}
