import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** A `ts` block with the `ts continued` blocks after it: one module. */
export interface Example {
  /** Relative to the repository. */
  readonly page: string
  readonly line: number
  /** Padded, so that each line has the number that it has on the page. */
  source: string
}

const FENCE = /^([\s>]*)(`{3,}|~{3,})\s*(\S*)\s*(.*)$/

export function examplesIn(page: string, markdown: string): Example[] {
  const examples: Example[] = []
  const lines = markdown.split(/\r?\n/)
  for (let start = 0; start < lines.length; start++) {
    const [, indent = '', fence, language = '', flag] = FENCE.exec(lines[start]!) ?? []
    if (!fence) continue
    const place = `${page}:${start + 1}`
    const end = lines.findIndex((line, i) => i > start && line.slice(indent.length).trim() === fence)
    if (end < 0) throw new Error(`${place}: the block is never closed`)
    if (/^(?:ts|typescript)$/i.test(language)) {
      if (flag && flag !== 'continued') throw new Error(`${place}: a ts block takes no flag but "continued"`)
      if (!flag) examples.push({ page, line: start + 1, source: '' })
      const example = examples.at(-1)
      if (!example) throw new Error(`${place}: there is no block to continue`)
      example.source += '\n'.repeat(start + 2 - example.source.split('\n').length)
      example.source += lines
        .slice(start + 1, end)
        .map((line) => line.slice(indent.length))
        .join('\n')
    }
    start = end
  }
  return examples
}

const GENERATED = ['docs/api', 'docs/reference', 'docs/source']

function pagesUnder(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder ? `${folder}/${entry.name}` : entry.name
    if (!entry.isDirectory()) return /^(?:README|docs\/.*)\.md$/.test(path) ? [path] : []
    const isManual = /^docs(?:\/|$)/.test(path) && !GENERATED.includes(path) && entry.name !== 'node_modules'
    return isManual ? pagesUnder(root, path) : []
  })
}

/** The examples of README.md and of every page under docs/. */
export const allExamples = (root: string): Example[] =>
  pagesUnder(root, '').flatMap((page) => examplesIn(page, readFileSync(join(root, page), 'utf8')))
