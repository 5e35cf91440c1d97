import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const root = new URL('../../', import.meta.url)
const pages = ['', 'docs/'].flatMap((folder) =>
  readdirSync(new URL(folder, root)).flatMap((name) => (name.endsWith('.md') ? [folder + name] : [])),
)

const proseOf = (page: URL): string => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '')

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page: URL): string[] =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(
    ([, title]) =>
      `#${title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-')}`,
  )

test.each(pages)('the links of %s lead to files and headings that exist', (name) => {
  const page = new URL(name, root)
  const links = [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)\s]+)\)/g),
  ]
  const broken = links
    .map(([, link]) => link!)
    .filter((link) => {
      const target = new URL(link, page)
      return !existsSync(target) || (target.hash !== '' && !anchorsOf(target).includes(target.hash))
    })
  expect(broken).toEqual([])
})
