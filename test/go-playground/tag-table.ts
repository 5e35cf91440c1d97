// Writes docs/go-playground-tags.md from the dialect's own tables: tsx tag-table.ts
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { playground } from '../../interop/go-playground/dialect.js'
import { builtInAliases, builtInRules } from '../../interop/go-playground/rules.js'
import { typeNames } from '../../interop/go/named-types.js'
import { TagError } from '../../interop/go/tag-error.js'
import { parseGoType } from '../../interop/go/type-parser.js'
import { combinatorsIn } from './combinators.js'

export const TABLE_PATH = fileURLToPath(new URL('../../docs/go-playground-tags.md', import.meta.url))

const TYPES = {
  string: '*string',
  int: '*int',
  float: '*float64',
  bool: '*bool',
  time: '*time.Time',
  slice: '*[]int',
  bytes: '*[]byte',
}
const PARAMS = ['=1', '=A 1', '=A', '']

function cellsOf(name: string): string {
  const dialect = playground()
  const uses = Object.entries(TYPES).flatMap(([label, text]) => {
    for (const param of name in builtInAliases ? [''] : PARAMS) {
      try {
        const [, ...steps] = dialect.read(`omitnil,${name}${param}`)(parseGoType(text, typeNames()))
        return [{ label, names: combinatorsIn(steps).filter((called) => !/tagged|goEquals/.test(called)) }]
      } catch (error) {
        if (!(error instanceof TagError)) throw error
      }
    }
    return []
  })
  const names = [...new Set(uses.flatMap((use) => use.names))].map((called) => `\`${called}\``).join(', ')
  const types = uses.length === Object.keys(TYPES).length ? 'all' : uses.map(({ label }) => label).join(', ')
  const supplied = name === 'validateFn' ? 'a rule that you supply' : '`fileRules` from `tagpipe/node`'
  return `${uses.length === 0 ? supplied : names || 'none: Go passes everything'} | ${types}`
}

export async function tagTable(): Promise<string> {
  const names = [...builtInRules().keys(), ...Object.keys(builtInAliases)].sort()
  const rows = new Map<string, string[]>()
  for (const name of names) {
    const cells = cellsOf(name)
    rows.set(cells, [...(rows.get(cells) ?? []), `\`${name}\``])
  }
  const text = `# go-playground tags and their combinators

This table lists every built-in tag, and the step that makes the same check in code. For example, \`validate:"iso4217"\` is
\`v.string().pipe(f.currency())\`. \`v\` is \`tagpipe\`, \`f\` is \`tagpipe/formats\` and \`go\` is \`tagpipe/go\`. A tag also
works on \`any\`, if the value has one of the listed types.

\`omitempty\`, \`omitnil\` and \`omitzero\` become \`v.omitEmpty\`. \`dive\` and \`keys\` become \`v.each\` and \`v.eachKey\`, and
\`|\` becomes \`v.anyOf\`. \`structonly\` and \`nostructlevel\` limit \`go.rulesOf\`. \`npm run record\` generates this page.

| Tags | Combinators | Go types |
| --- | --- | --- |
${[...rows].map(([cells, tags]) => `| ${tags.join(', ')} | ${cells} |`).join('\n')}
`
  return format(text, { ...(await resolveConfig(TABLE_PATH)), parser: 'markdown' })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TABLE_PATH, await tagTable())
