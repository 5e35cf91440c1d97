import { versionWarning } from '../../go-playground/versions/index.js'
import type { Diagnostics } from './diagnostics.js'
import { attempt } from '../workspace/failure.js'
import type { GoModule } from '../workspace/modules.js'
import { type Registrations, VALIDATOR_MODULE } from './registrations.js'
import { type Place, SourceText } from '../workspace/text.js'
import type { Workspace } from '../workspace/workspace.js'

export const BINDERS = ['gin', 'echo'] as const

export type Binder = (typeof BINDERS)[number]

const FRAMEWORKS: Readonly<Record<Binder, RegExp>> = {
  gin: /^github\.com\/gin-gonic\/gin$/,
  echo: /^github\.com\/labstack\/echo(?:\/v\d+)?$/,
}

/** Such modules are known to register no rules. */
const PLAIN_MODULE =
  /^(?:golang\.org\/x\/|gorm\.io\/|github\.com\/(?:go-playground|gin-gonic|labstack|google|gofrs|shopspring|samber|stretchr)\/|gopkg\.in\/)/

/** A key of a struct tag that another library reads. */
export interface ForeignTag {
  readonly key: string
  readonly module: string
  /** What the library does with the field: judges it, changes it, or fills it when it is zero. */
  readonly effect: 'judges' | 'changes' | 'fills'
}

const FOREIGN_TAGS: readonly (readonly [module: RegExp, key: string, effect: ForeignTag['effect']])[] = [
  [/^github\.com\/(?:asaskevich\/govalidator|(?:astaxie|beego)\/beego)/, 'valid', 'judges'],
  [/^github\.com\/(?:bytedance\/go-tagexpr|cloudwego\/hertz)/, 'vd', 'judges'],
  [/^github\.com\/gogf\/gf/, 'v', 'judges'],
  [/^(?:github\.com\/gookit\/validate|gopkg\.in\/validator\.v2)/, 'validate', 'judges'],
  [/^github\.com\/go-playground\/mold/, 'mod', 'changes'],
  [/^github\.com\/leebenson\/conform/, 'conform', 'changes'],
  [/^github\.com\/(?:creasty\/defaults|mcuadros\/go-defaults)/, 'default', 'fills'],
]

/** What the go.mod files of the sources say about the service. */
export class Setup {
  constructor(
    private readonly workspace: Workspace,
    private readonly modules: readonly GoModule[],
    private readonly registrations: Registrations,
  ) {}

  /** Absent where the modules use both, or neither. */
  binder(): Binder | undefined {
    const required = BINDERS.filter((name) => this.requirements(FRAMEWORKS[name]).length > 0)
    const used = required.length > 1 ? required.filter((name) => this.uses(FRAMEWORKS[name])) : required
    return used.length === 1 ? used[0] : undefined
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
    const all = this.requirements(VALIDATOR_MODULE).sort(
      (a, b) => Number(a.isIndirect) - Number(b.isIndirect),
    )
    return all
      .filter(({ version }, i) => all.findIndex((other) => other.version === version) === i)
      .map(({ version, module, path }) => ({ version, place: this.placeOf(module, path) }))
  }

  /** Whether a module whose source is not at hand might register rules. */
  hasUnseenCode = (): boolean =>
    this.modules.some(({ requires, reachable }) =>
      [...requires].some(
        ([path, { isIndirect }]) => !isIndirect && !reachable.has(path) && !PLAIN_MODULE.test(path),
      ),
    )

  /** The keys of a struct tag that some validator of the service reads. */
  ruleTags(binder: Binder | undefined): string[] {
    const { validators, tagNames } = this.registrations
    const named = [...tagNames.keys()]
    const keys = new Set(['validate', 'binding'])
    if (binder === 'gin' && validators.length === 0 && !named.includes('validate')) keys.delete('validate')
    if (binder === 'echo' && !this.uses(FRAMEWORKS.gin) && !named.includes('binding')) keys.delete('binding')
    // With several names, each most likely serves another kind of request.
    return [...new Set([...keys, ...(named.length === 1 ? named : [])])]
  }

  /** Those of the libraries that the service uses, less the keys that are read here. */
  foreignTags(ruleTags: readonly string[]): ForeignTag[] {
    return FOREIGN_TAGS.filter(([, key]) => !ruleTags.includes(key)).flatMap(([pattern, key, effect]) => {
      const used = this.requirements(pattern).find(({ isIndirect }) => !isIndirect)
      return used ? { key, effect, module: used.path } : []
    })
  }

  /** Whether every validator of the service has `WithRequiredStructEnabled`. Gin's own has not. */
  requiresStructs(): boolean {
    const { validators } = this.registrations
    return (
      validators.length > 0 && validators.every((each) => each.requiresStructs) && !this.uses(FRAMEWORKS.gin)
    )
  }

  private uses = (pattern: RegExp): boolean =>
    this.requirements(pattern).some(({ isIndirect }) => !isIndirect)

  private requirements(
    pattern: RegExp,
  ): { module: GoModule; path: string; version: string; isIndirect: boolean }[] {
    return this.modules.flatMap((module) =>
      [...module.requires].flatMap(([path, requirement]) =>
        pattern.test(path) ? { module, path, ...requirement } : [],
      ),
    )
  }

  private placeOf({ folder }: GoModule, required: string): Place {
    const path = `${folder.replace(/\/$/, '')}/go.mod`
    const text = this.workspace.searchText(path)
    return { source: new SourceText(path, text), offset: Math.max(0, text.indexOf(`${required} `)) }
  }
}
