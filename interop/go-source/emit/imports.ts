import * as go from '../../../src/go/index.js'
import type { Named } from '../../go/recipe.js'
import type { EntryPoint } from './entry-points.js'
import type { Names } from './names.js'
import { member, quoted } from '../../typescript/text.js'

/** What a generated file has used of tagpipe and of the --rules file. */
export class Imports {
  private readonly homes = new Map<unknown, { entry: EntryPoint; name: string }>()
  private readonly aliases = new Map<EntryPoint, string>()
  private customAlias: string | undefined

  constructor(
    private readonly names: Names,
    private readonly entryPoints: readonly EntryPoint[],
  ) {
    for (const entry of entryPoints)
      for (const [name, value] of Object.entries(entry.exports))
        if (!this.homes.has(value)) this.homes.set(value, { entry, name })
  }

  /** What the file calls `tagpipe` itself. */
  core = (): string => this.aliasOf(this.entryPoints[0]!)

  /** What the file calls the entry point that has this export. */
  aliasFor = (combinator: unknown): string => this.combinator(combinator).split('.')[0]!

  combinator(combinator: unknown): string {
    const home = this.homes.get(combinator)
    if (!home) throw new TypeError(`no entry point exports ${(combinator as { name?: string }).name}`)
    return `${this.aliasOf(home.entry)}.${home.name}`
  }

  /** Something that the --rules file exports. `user` is the combinator that takes it. */
  custom({ role, name }: Named, user?: unknown): string {
    const table = role !== 'rule' ? 'types' : user === go.goFilter ? 'filters' : 'rules'
    return member(`${(this.customAlias ??= this.names.claim('custom'))}.${table}`, name)
  }

  lines(rulesSpecifier: string): string[] {
    const line = (alias: string, specifier: string): string =>
      `import * as ${alias} from ${quoted(specifier)}`
    const used = this.entryPoints.filter((entry) => this.aliases.has(entry))
    return [
      ...used.map((entry) => line(this.aliases.get(entry)!, entry.specifier)),
      ...(this.customAlias ? [line(this.customAlias, rulesSpecifier)] : []),
    ]
  }

  private aliasOf(entry: EntryPoint): string {
    if (!this.aliases.has(entry)) this.aliases.set(entry, this.names.claim(entry.alias))
    return this.aliases.get(entry)!
  }
}
