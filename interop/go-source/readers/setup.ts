import { versionWarning } from '../../go-playground/versions/index.js'
import { ginMinorOf, type Quirks } from '../../go/text-reading.js'
import type { Diagnostic, Diagnostics } from './diagnostics.js'
import type { Dependencies } from '../workspace/dependencies.js'
import { attempt } from '../workspace/failure.js'
import type { GoModule } from '../workspace/modules.js'
import { type Library, libraryAt, type TagUse } from '../libraries/index.js'
import type { Registrations } from './registrations.js'
import { type Place, SourceText } from '../workspace/text.js'
import type { Workspace } from '../workspace/workspace.js'

export const BINDERS = ['gin', 'echo'] as const

export type Binder = (typeof BINDERS)[number]

/** A key of a struct tag that another library reads. */
export interface ForeignTag extends TagUse {
  readonly module: string
}

/** What the go.mod files of the sources say about the service. */
export class Setup {
  constructor(
    private readonly workspace: Workspace,
    private readonly modules: readonly GoModule[],
    private readonly registrations: Registrations,
  ) {}

  /** Absent where the modules use both, or neither. */
  binder(): Binder | undefined {
    const required = BINDERS.filter((name) => this.requirements(({ binder }) => binder === name).length > 0)
    const used = required.length > 1 ? required.filter((name) => this.uses(name)) : required
    return used.length === 1 ? used[0] : undefined
  }

  /** Where the modules pin several versions of gin, Go builds with the newest. */
  quirks(binder: Binder | undefined): Quirks {
    const minors = this.requirements((library) => library.binder === 'gin').map(
      ({ version }) => ginMinorOf(version) ?? 12,
    )
    return {
      callsText: binder !== 'gin',
      ginMinor: binder === 'echo' || minors.length === 0 ? undefined : ginMinorOf(`1.${Math.max(...minors)}`),
    }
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
    const { validators, tagNames } = this.registrations
    const named = [...tagNames.keys()]
    const keys = new Set(['validate', 'binding'])
    if (binder === 'gin' && validators.length === 0 && !named.includes('validate')) keys.delete('validate')
    if (binder === 'echo' && !this.uses('gin') && !named.includes('binding')) keys.delete('binding')
    // With several names, each most likely serves another kind of request.
    return [...new Set([...keys, ...(named.length === 1 ? named : [])])]
  }

  /** Those of the libraries that the service uses, less the keys that are read here. */
  foreignTags(ruleTags: readonly string[]): ForeignTag[] {
    return this.requirements(({ tag }) => tag && !ruleTags.includes(tag.key))
      .filter(({ isIndirect }) => !isIndirect)
      .map(({ path }) => ({ ...libraryAt(path).tag!, module: path }))
      .filter(({ key }, i, all) => all.findIndex((other) => other.key === key) === i)
  }

  /** Whether every validator of the service has `WithRequiredStructEnabled`. Gin's own has not. */
  requiresStructs(): boolean {
    const { validators } = this.registrations
    return validators.length > 0 && validators.every((each) => each.requiresStructs) && !this.uses('gin')
  }

  private uses = (name: Binder): boolean =>
    this.requirements(({ binder }) => binder === name).some(({ isIndirect }) => !isIndirect)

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
