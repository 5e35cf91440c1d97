import { isSlot, layoutOf } from '../../go/layout.js'
import type { StructModel } from '../../go/model.js'
import { briefly, type Diagnostic } from '../diagnostics.js'
import type { Registrations } from '../source/registrations.js'
import type { Place, TypeDeclaration } from '../source/syntax.js'
import type { Checks, Definition, SourceStruct } from './definition.js'
import type { Translation, Translator } from '../translate/index.js'

export const DEFAULT_METHODS: readonly string[] = ['Validate']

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

export const checksOf = ({
  recipe,
  omissions,
  changesValue,
  runsTags,
  changedFields,
}: Translation): Checks => ({
  steps: recipe ? [recipe] : [],
  gaps: omissions.map(({ place, reason }) => leftCheck(place, reason)),
  runsTags,
  changes: (field) => changesValue && runsTags === true && (changedFields?.includes(field) ?? true),
})

/** The checks that Go makes in code on a whole value: in methods, and in struct-level functions. */
export class WholeChecks {
  /** The types whose method is not checked, for want of `--methods`. */
  readonly unasked = new Set<TypeDeclaration>()

  constructor(
    private readonly registrations: Registrations,
    /** Without one, nothing is checked or named. */
    private readonly translator: Translator | undefined,
    private readonly methods: readonly string[] | undefined,
  ) {}

  has = (declaration: TypeDeclaration): boolean =>
    this.registrations.structs.has(declaration) ||
    this.registrations.fieldRules.has(declaration) ||
    (this.methods ?? []).some((name) => this.translator?.hasMethod(declaration, name))

  /** Those that are made only on the value at the top. */
  ofTop(definition: Definition, keyTag: string): Checks {
    const { checks, calls = [] } = definition.decoding ?? {}
    return joined([checks?.() ?? NONE, this.ofMethods(definition, keyTag, (name) => !calls.includes(name))])
  }

  private ofMethods(
    { declared, owner, place }: Definition,
    keyTag: string,
    isDue: (name: string) => boolean,
  ): Checks {
    const { translator } = this
    const methods = this.methods?.filter(isDue)
    if (!declared || !owner || !translator) return NONE
    const { declaration, type } = declared
    if (methods)
      return joined(
        methods.flatMap((name) => translator.method(declaration, name, type, keyTag) ?? []).map(checksOf),
      )
    const name = DEFAULT_METHODS.filter(isDue).find((each) => translator.hasMethod(declaration, each))
    if (name === undefined) return NONE
    this.unasked.add(declaration)
    const method = declaration.file.package.functions.get(`${declaration.name}.${name}`)
    const message = `the method ${name} is not checked without --methods`
    return { steps: [], gaps: [{ code: 'go-only', place: method?.place ?? place, message, mend: '' }] }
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
    const declared = (struct as Partial<SourceStruct>).definition?.declared
    const registration = declared && this.registrations.structs.get(declared.declaration)
    if (!registration || !this.translator) return NONE
    const { place, code, rival } = registration
    const reason = rival ? `another function is registered for the type, at ${briefly(rival)}` : obstacle
    return reason
      ? { steps: [], gaps: [leftCheck(place, reason)] }
      : checksOf(this.translator.structLevel(code, declared.type, keyTag))
  }
}
