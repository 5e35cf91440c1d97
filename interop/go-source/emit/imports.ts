import * as ts from '../../typescript/build.js'
import * as go from '../../../src/go/index.js'
import type { Named } from '../../go/recipe.js'
import type { EntryPoint } from '../readers/entry-points.js'
import type { Names } from './names.js'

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

  /** A type that `tagpipe` itself exports. */
  coreType = (name: string, ...args: ts.Type[]): ts.Type =>
    ts.named(`${this.aliasOf(this.entryPoints[0]!)}.${name}`, ...args)

  /** A type that `tagpipe/go` exports. */
  goType = (name: string, ...args: ts.Type[]): ts.Type =>
    ts.named(`${this.aliasOf(this.homes.get(go.ginForm)!.entry)}.${name}`, ...args)

  combinator(combinator: unknown): ts.Expression {
    const home = this.homes.get(combinator)
    if (!home) throw new TypeError(`no entry point exports ${(combinator as { name?: string }).name}`)
    return ts.member(ts.name(this.aliasOf(home.entry)), home.name)
  }

  /** Something that the --rules file exports. `user` is the combinator that takes it. */
  custom({ role, name }: Named, user?: unknown): ts.Expression {
    const table = role !== 'rule' ? 'types' : user === go.goFilter ? 'filters' : 'rules'
    return ts.member(ts.member(ts.name((this.customAlias ??= this.names.claim('custom'))), table), name)
  }

  statements(rulesSpecifier: string): (ts.Statement & { kind: 'import' })[] {
    const used = this.entryPoints.map((entry) => [this.aliases.get(entry), entry.specifier] as const)
    return [...used, [this.customAlias, rulesSpecifier] as const].flatMap(([alias, specifier]) =>
      alias ? { kind: 'import', alias, specifier } : [],
    )
  }

  private aliasOf(entry: EntryPoint): string {
    if (!this.aliases.has(entry)) this.aliases.set(entry, this.names.claim(entry.alias))
    return this.aliases.get(entry)!
  }
}
