import { withoutRules } from '../../../../src/go/index.js'
import { Named } from '../../../go/recipe.js'
import { isSlot, layoutOf } from '../../../go/layout.js'
import type { GoType, StructModel } from '../../../go/model.js'
import { briefly, type Diagnostic } from '../diagnostics.js'
import { DISPUTED, type Validators } from '../validators.js'
import type { FieldSyntax, FuncDeclaration, TypeDeclaration } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import { structsIn } from '../../syntax/walk.js'
import { type Checks, type Definition, distinct, type SourceStruct } from './definition.js'
import type { ForeignTag } from '../setup.js'
import type { Translation, Translator } from '../../translate/index.js'

export const DEFAULT_METHODS: readonly string[] = ['Validate']

/** A package that keeps its checks to itself spells the method so. */
const LOWER_CASE = 'validate'

/** The first step of a schema whose method runs the tags. */
export const WITHOUT_RULES = new Named('rule', 'withoutRules', () => withoutRules)

const NONE: Checks = { steps: [], gaps: [] }

const joined = (all: readonly Checks[]): Checks => ({
  steps: all.flatMap(({ steps }) => steps),
  gaps: all.flatMap(({ gaps }) => gaps),
  changes: (field) => all.some(({ changes }) => changes?.(field)),
})

/** The message names no function, so that one reason makes one warning however many functions have it. */
export const leftCheck = (place: Place, reason: string): Diagnostic => ({
  code: 'go-only',
  place,
  message: `this check is left to the server: ${reason}`,
  mend: 'to make it here, pipe the schema through check or checkFields',
})

/** `precedesTags`: the code is known to run before the tags do. */
export const checksOf = (
  { recipe, omissions, changesValue, runsTags, changedFields }: Translation,
  precedesTags = false,
): Checks => ({
  steps: recipe ? [recipe] : [],
  gaps: omissions.map(({ place, reason }) => leftCheck(place, reason)),
  runsTags,
  changes: (field) =>
    changesValue && (precedesTags || runsTags === 'first') && (changedFields?.includes(field) ?? true),
})

const ownMethod = ({ file, name }: TypeDeclaration, method: string): FuncDeclaration | undefined =>
  file.package.functions.get(`${name}.${method}`)

/** The checks that Go makes in code on a whole value: in methods, and in struct-level functions. */
export class WholeChecks {
  /** The types whose method is not checked, for want of `--methods`. */
  readonly unasked = new Set<TypeDeclaration>()
  private readonly found = new Set<string>()

  constructor(
    private readonly validators: Validators,
    /** Without one, nothing is checked or named. */
    private readonly translator: Translator | undefined,
    private readonly methods: readonly string[] | undefined,
    private readonly foreignUses: (field: FieldSyntax) => readonly ForeignTag[],
  ) {}

  has = (declaration: TypeDeclaration): boolean =>
    this.validators.all.structs.has(declaration) ||
    this.validators.all.fieldRules.has(declaration) ||
    (this.methods ?? []).some((name) => this.hasMethod(declaration, name))

  hasLowerCase = (declaration: TypeDeclaration): boolean =>
    this.methods !== undefined &&
    this.isDefault &&
    this.translator?.hasMethod(declaration, LOWER_CASE) === true

  /** Those that are made only on the value at the top. */
  ofTop(definition: Definition, keyTag: string): Checks {
    const { checks, calls = [] } = definition.decoding ?? {}
    for (const name of calls) this.found.add(name)
    const due = (this.methods ?? DEFAULT_METHODS).filter((name) => !calls.includes(name))
    const all = [checks?.() ?? NONE, ...due.map((name) => this.ofMethod(definition, name, keyTag))]
    if (this.isDefault && !calls.includes(LOWER_CASE)) all.push(this.ofLowerCase(definition, keyTag))
    const defersTags = all.some(({ runsTags }) => runsTags === 'inside')
    return joined([{ steps: defersTags ? [WITHOUT_RULES] : [], gaps: [] }, ...all])
  }

  /** The names of `--methods` that no type has. */
  missing = (): string[] => (this.methods ?? []).filter((name) => !this.found.has(name))

  private get isDefault(): boolean {
    return (this.methods ?? DEFAULT_METHODS).join() === DEFAULT_METHODS.join()
  }

  /** It stands in for `Validate`. Beside one that does not call it, nothing says when it runs. */
  private ofLowerCase(definition: Definition, keyTag: string): Checks {
    const declaration = definition.owner && definition.declared?.declaration
    if (!declaration || !this.translator?.hasMethod(declaration, LOWER_CASE)) return NONE
    if (!this.hasMethod(declaration, 'Validate')) return this.ofMethod(definition, LOWER_CASE, keyTag)
    if (this.translator.mayCall(declaration, 'Validate', LOWER_CASE)) return NONE
    const { place } = ownMethod(declaration, LOWER_CASE) ?? definition
    return { steps: [], gaps: [leftCheck(place, `Validate does not call the method ${LOWER_CASE}`)] }
  }

  private hasMethod(declaration: TypeDeclaration, name: string): boolean {
    return (
      ownMethod(declaration, name) !== undefined || this.translator?.hasMethod(declaration, name) === true
    )
  }

  private ofMethod({ declared, owner, place: typePlace }: Definition, name: string, keyTag: string): Checks {
    if (!declared || !owner || !this.translator || !this.hasMethod(declared.declaration, name)) return NONE
    const { declaration, type } = declared
    this.found.add(name)
    if (!this.methods) {
      this.unasked.add(declaration)
      const place = ownMethod(declaration, name)?.place ?? typePlace
      const message = `the method ${name} is not checked without --methods`
      return { steps: [], gaps: [{ code: 'go-only', place, message, mend: '' }] }
    }
    return this.ofCall(declaration, name, type, keyTag)
  }

  /** Those of a method that is known to be called. */
  ofCall(declaration: TypeDeclaration, name: string, type: GoType, keyTag: string): Checks {
    const { place } = ownMethod(declaration, name) ?? declaration
    const changer = structsIn(declaration.type)
      .flatMap(({ fields }) => fields.flatMap((field) => this.foreignUses(field)))
      .find(({ effect }) => effect !== 'judges')
    const translation = this.translator?.method(declaration, name, type, keyTag)
    if (changer)
      return {
        steps: [],
        runsTags: translation?.runsTags,
        gaps: [leftCheck(place, `${changer.key} tags may change the value before ${name} sees it`)],
      }
    const reason = `the method ${name} does not give an error`
    return translation ? checksOf(translation) : { steps: [], gaps: [leftCheck(place, reason)] }
  }

  /** Those of a struct, and of the structs that it embeds. */
  ofStruct(struct: StructModel, keyTag: string, ruleTags: readonly string[]): Checks {
    const { members, slots } = layoutOf(struct, keyTag)
    const embedded = members.flatMap((member) => {
      if (isSlot(member)) return []
      const chain = [...member.within, member]
      const ownKeys = layoutOf(member.struct, keyTag).slots.map(({ key }) => key)
      const isPlain =
        chain.every(
          ({ field, marker }) =>
            !marker && ruleTags.every((key) => /^(?:required)?$/.test(field.tag.get(key) ?? '')),
        ) && slots.filter(({ within }) => within.includes(member)).every(({ key }) => ownKeys.includes(key))
      return this.structLevel(
        member.struct,
        keyTag,
        isPlain ? undefined : 'it is on an embedded struct that may be absent, skipped or hidden',
      )
    })
    return joined([...embedded, this.structLevel(struct, keyTag)])
  }

  private structLevel(struct: StructModel, keyTag: string, obstacle?: string): Checks {
    const { declared, manner } = (struct as Partial<SourceStruct>).definition ?? {}
    const { translator } = this
    if (!declared || !translator) return NONE
    const { registrations, doubt } = this.validators.of(declared.declaration, manner)
    if (doubt) return { steps: [], gaps: [leftCheck(declared.declaration.place, doubt)] }
    const { structs, disputed } = registrations
    const all = structs.get(declared.declaration)
    if (disputed.has(declared.declaration))
      return { steps: [], gaps: [leftCheck(all?.[0]!.place ?? declared.declaration.place, DISPUTED)] }
    if (!all) return NONE
    const checks = all.map(({ code }) => checksOf(translator.structLevel(code, declared.type, keyTag)))
    const isAgreed = distinct(checks.map(({ steps }) => steps)).length === 1
    const reason = isAgreed
      ? obstacle
      : `another function is registered for the type, at ${briefly(all[1]!.place)}`
    return reason
      ? { steps: [], gaps: [leftCheck(all[0]!.place, reason)] }
      : { ...joined(checks), steps: checks[0]!.steps }
  }
}
