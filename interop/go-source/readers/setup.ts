import { versionWarning } from '../../go-playground/versions/index.js'
import { isFiber } from '../../go/fiber-fields.js'
import { ginMinorOf, type Quirks } from '../../go/text-reading.js'
import type { Diagnostic, Diagnostics } from './diagnostics.js'
import type { Dependencies } from '../workspace/dependencies.js'
import { attempt } from '../workspace/failure.js'
import type { GoModule } from '../workspace/modules.js'
import { KNOWN_TAGS, type Library, libraryAt, type TagEffect } from '../libraries/index.js'
import type { Validators } from './validators.js'
import type { StructTag } from '../../go/struct-tag.js'
import { BINDING_TAGS } from '../../go/request-fields.js'
import { type Place, SourceText } from '../workspace/text.js'
import type { Workspace } from '../workspace/workspace.js'

export const BINDERS = ['gin', 'echo', 'fiber2', 'fiber3'] as const

export type Binder = (typeof BINDERS)[number]

/** A key of a struct tag that another library reads. */
export interface ForeignTag {
  readonly key: string
  readonly effect: TagEffect
  readonly module: string
  /** Where go.mod names a library that has its own way with every field, whatever the tag. */
  readonly place?: Place
  /** It only names the field in a form, so it says nothing of a JSON body. */
  readonly isOnlyName?: boolean
}

/** What the go.mod files of the sources say about the service. */
export class Setup {
  constructor(
    private readonly workspace: Workspace,
    private readonly modules: readonly GoModule[],
    private readonly validators: Validators,
  ) {}

  /** Absent where the modules use several, or none. A fiber that is only an indirect requirement binds nothing. */
  binder(): Binder | undefined {
    const required = BINDERS.filter((name) =>
      isFiber(name) ? this.uses(name) : this.versionOf(name) !== undefined,
    )
    const used = required.length > 1 ? required.filter((name) => this.uses(name)) : required
    return used.length === 1 ? used[0] : undefined
  }

  versionOf = (name: Binder): string | undefined =>
    this.requirements(({ binder }) => binder === name)[0]?.version

  /** Where the modules pin several versions of gin, Go builds with the newest. */
  quirks(binder: Binder | undefined): Quirks {
    const gins = binder && binder !== 'gin' ? [] : this.requirements((library) => library.binder === 'gin')
    const newest = Math.max(...gins.map(({ version }) => ginMinorOf(version) ?? 12))
    return { callsText: binder !== 'gin', ginMinor: ginMinorOf(gins[0] && `1.${newest}`) }
  }

  /** The version of go-playground/validator: the given one, else that of go.mod. It warns of one that is not held. */
  version(given: string | undefined, fallback: Place, diagnostics: Diagnostics): string | undefined {
    const [pinned, ...others] = this.versions()
    const version = given ?? pinned?.version
    const message = attempt(given === undefined ? 'go.mod' : '--validator-version', () =>
      versionWarning(version),
    )
    const mend = 'pass --validator-version to choose another'
    if (message) diagnostics.add({ code: 'version', place: pinned?.place ?? fallback, message, mend })
    for (const other of given === undefined ? others : []) {
      const message = `validator ${other.version} is pinned too, and all tags are judged as in ${version}`
      diagnostics.add({ code: 'version', place: other.place, message, mend })
    }
    return version
  }

  /** Those of direct requirements come first. */
  private versions(): { version: string; place: Place }[] {
    const all = this.requirements(({ isValidator }) => isValidator).sort(
      (a, b) => Number(a.isIndirect) - Number(b.isIndirect),
    )
    return all
      .filter(({ version }, i) => all.findIndex((other) => other.version === version) === i)
      .map(({ version, module, path }) => ({ version, place: this.placeOf(module, path) }))
  }

  /** The modules that were looked for in the cache, and are not there. */
  missing = (dependencies?: Dependencies): Diagnostic[] =>
    [...(dependencies?.missing ?? [])].map(([name, { module, path }]) => ({
      code: 'note',
      place: this.placeOf(module, path),
      message: `${name} is not in the module cache`,
      mend: 'run go mod download',
    }))

  /** Whether a module whose source is not at hand might register rules. */
  hasUnseenCode = (): boolean =>
    this.modules.some(({ requires, reachable }) =>
      [...requires].some(
        ([path, { isIndirect }]) => !isIndirect && !reachable.has(path) && !libraryAt(path).registersNoRules,
      ),
    )

  /** The keys of a struct tag that some validator of the service reads. */
  ruleTags(binder: Binder | undefined): string[] {
    const named = [...this.validators.all.tagNames.keys()]
    const keys = new Set(['validate', 'binding'])
    for (const { key } of this.foreignTags([])) if (!this.isRead(key, binder)) keys.delete(key)
    if (binder === 'gin' && !this.isRead('validate', binder) && !this.hasUnseenCode()) keys.delete('validate')
    if (binder && binder !== 'gin' && !this.uses('gin') && !named.includes('binding')) keys.delete('binding')
    // With several names, each most likely serves another kind of request.
    return [...new Set([...keys, ...(named.length === 1 ? named : [])])]
  }

  /** Whether the source shows a validator of go-playground that reads a key. */
  private isRead(key: string, binder: Binder | undefined): boolean {
    const { all, areBuilt } = this.validators
    if (all.tagNames.has(key)) return true
    if (key === 'binding') return binder === 'gin' || this.uses('gin')
    return areBuilt || (binder !== 'gin' && this.direct(({ isValidator }) => isValidator).length > 0)
  }

  /** `builder` is the package that builds the validator, if its source is not at hand. Without a go.mod, nothing is doubted. */
  doubtAbout(key: string, binder: Binder | undefined, builder: string | undefined): Diagnostic | undefined {
    const [module] = this.modules
    const rival = this.foreignTags([]).find((each) => each.key === key)
    const reason = builder
      ? `${builder} builds the validator, and may change its rules`
      : rival
        ? `they may be for ${rival.module}`
        : !this.isRead(key, binder) && 'the source shows no validator of go-playground that reads them'
    if (!module || !reason) return undefined
    const message = `${key} tags are kept, though the server may judge them otherwise: ${reason}`
    return {
      code: 'go-only',
      place: this.placeOf(module, 'module'),
      message,
      mend: `pass --tag ${key} if go-playground runs them as they stand`,
    }
  }

  /** Those of the libraries that the service uses, less the keys that are read here. */
  foreignTags(ruleTags: readonly string[]): ForeignTag[] {
    return this.direct(({ tags }) => tags !== undefined)
      .flatMap(({ path }) =>
        Object.entries(libraryAt(path).tags!).flatMap(([effect, keys]) =>
          keys.split(' ').map((key) => ({ key, effect: effect as TagEffect, module: path })),
        ),
      )
      .filter(
        ({ key }, i, all) => !ruleTags.includes(key) && all.findIndex((other) => other.key === key) === i,
      )
  }

  /** What binds the text of a query or a form, where that is none of `BINDERS`. */
  foreignBinder(binder: Binder | undefined): string | undefined {
    if (binder || this.modules.length === 0 || BINDERS.some(this.uses)) return undefined
    return this.direct(({ binds }) => binds !== undefined)[0]?.path ?? 'a binder that is not known'
  }

  /** Gives what a field's tag asks of code that is not modelled. `spells` finds a string in the source. */
  foreignUses(
    ruleTags: readonly string[],
    binder: Binder | undefined,
    spells: (text: string) => boolean,
  ): (tag: StructTag) => ForeignTag[] {
    const [listed, textBinder, hasUnseenCode] = [
      this.foreignTags(ruleTags),
      this.foreignBinder(binder),
      this.hasUnseenCode(),
    ]
    const [framework] = this.direct(({ binds }) => binds !== undefined)
    const always = this.direct(({ binds }) => binds === 'all').map(({ module, path }): ForeignTag => ({
      key: 'json',
      effect: 'judges',
      module: path,
      place: this.placeOf(module, path),
    }))
    const spelt = new Map<string, boolean>()
    const usesOf = (key: string, text: string, tag: StructTag): ForeignTag[] => {
      const known = listed.filter((each) => each.key === key)
      if (known.length > 0 || ruleTags.includes(key)) return known
      const options = text.split(',').slice(1)
      const isOdd = options.some((option) => !/^(?:omitempty|omitzero|string|inline|)$/.test(option))
      const module =
        key === 'json' ? isOdd && framework?.path : BINDING_TAGS.some((each) => each === key) && textBinder
      const fills = options.some((option) => /^default[=:]/.test(option))
      if (module)
        return (fills ? (['judges', 'fills'] as const) : (['judges'] as const)).map((effect) => ({
          key,
          effect,
          module,
          isOnlyName: key === 'form' && options.length === 0 && (tag.get('json') ?? '-') !== '-',
        }))
      if (KNOWN_TAGS.has(key)) return []
      const isRead = hasUnseenCode || (spelt.has(key) ? spelt : spelt.set(key, spells(key))).get(key)
      return isRead ? [{ key, effect: 'judges', module: 'code that is not followed' }] : []
    }
    return (tag) => [
      ...always,
      ...[...tag].flatMap(([key, text]) => (text === '' || text === '-' ? [] : usesOf(key, text, tag))),
    ]
  }

  private direct(isWanted: (library: Library) => boolean | undefined): ReturnType<Setup['requirements']> {
    return this.requirements(isWanted).filter(({ isIndirect }) => !isIndirect)
  }

  uses = (name: Binder): boolean => this.direct(({ binder }) => binder === name).length > 0

  /** The version of a module that the service requires. */
  versionOfModule = (path: string): string | undefined =>
    this.modules.map(({ requires }) => requires.get(path)?.version).find(Boolean)

  private requirements(
    isWanted: (library: Library) => boolean | undefined,
  ): { module: GoModule; path: string; version: string; isIndirect: boolean }[] {
    return this.modules.flatMap((module) =>
      [...module.requires].flatMap(([path, requirement]) =>
        isWanted(libraryAt(path)) ? { module, path, ...requirement } : [],
      ),
    )
  }

  private placeOf({ folder }: GoModule, required: string): Place {
    const path = `${folder.replace(/\/$/, '')}/go.mod`
    const text = this.workspace.searchText(path)
    return { source: new SourceText(path, text), offset: Math.max(0, text.indexOf(`${required} `)) }
  }
}
