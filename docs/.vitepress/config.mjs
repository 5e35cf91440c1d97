import { existsSync, readFileSync } from 'node:fs'
import { defineConfig } from 'vitepress'
import { entries, specifierOf } from '../../entries.config.mjs'
import { nav, sections } from './navigation.mjs'
import { pageOf, sourceOf } from './source-pages.mjs'

const inDocs = (path) => new URL(`../${path}`, import.meta.url)

const logo = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#087a8f"/><path d="M5 4.5v7M8 5l3 3-3 3" stroke="white" stroke-width="1.6" fill="none"/></svg>',
)}`

const manual = Object.entries(sections).map(([text, pages]) => ({
  text,
  collapsed: false,
  items: pages.map((page) => ({
    text: /^# (.*)/m.exec(readFileSync(inDocs(`${page}.md`), 'utf8'))[1].replaceAll('`', ''),
    link: `/${page}`,
  })),
}))

const pageOfModule = (specifier) => `reference/${specifier.replaceAll('/', '.')}.md`
const api = {
  text: 'API reference',
  link: '/reference/',
  collapsed: true,
  items: Object.keys(entries)
    .map(specifierOf)
    .filter((specifier) => existsSync(inDocs(pageOfModule(specifier))))
    .map((text) => ({ text, link: `/${pageOfModule(text)}` })),
}

const isManual = ({ relativePath }) => !relativePath?.includes('/')

/** Makes the manual, which is written to be read in the repository, work on the site. */
function fromRepository(md) {
  md.core.ruler.push('from-repository', ({ tokens, env }) => {
    if (!isManual(env)) return
    for (const token of tokens.flatMap((block) => block.children ?? [])) {
      const path = token.type === 'link_open' && sourceOf(token.attrGet('href'))
      if (path) token.attrSet('href', `/${pageOf(path)}`)
    }
  })
  // Or Vue would evaluate `{{ }}` in code.
  const { code_inline } = md.renderer.rules
  md.renderer.rules.code_inline = (...args) => code_inline(...args).replace('<code', '<code v-pre')
}

/** Of the API reference, only each export's name and description are searched. */
const searchable = (markdown) =>
  markdown.replace(/^#{4,} (?!Call Signature)[^]*?(?=^#{1,3} |$(?![^]))|^(?:####|>) .*|^```[^]*?^```/gm, '')

export default defineConfig({
  title: 'tagpipe',
  description: "Validation for TypeScript that gives your Go service's verdict",
  head: [['link', { rel: 'icon', href: logo }]],
  srcExclude: ['api/**', 'examples/**', 'playground/**'],
  ignoreDeadLinks: [/^\/play\//],
  metaChunk: true,
  markdown: {
    config: fromRepository,
    // `{ path, query }` at the end of a table's cell is text, not attributes.
    attrs: { disable: true },
    languageAlias: { mjs: 'js', svg: 'xml' },
    anchor: {
      // As on GitHub, so that a link to a heading works in both places. typedoc links to `A_B` as `a-b`.
      slugify: (title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replace(/[ _]/g, '-'),
    },
  },
  vite: { build: { chunkSizeWarningLimit: 2000, reportCompressedSize: false } },
  themeConfig: {
    logo,
    nav,
    sidebar: { '/reference/': [{ ...api, collapsed: false }, ...manual], '/': [...manual, api] },
    outline: [2, 3],
    search: {
      provider: 'local',
      options: {
        detailedView: false,
        _render(markdown, env, md) {
          if (/^source\/|internal/.test(env.relativePath)) return ''
          return md.render(isManual(env) ? markdown : searchable(markdown), env)
        },
      },
    },
  },
})
