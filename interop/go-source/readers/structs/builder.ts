import { defOf } from '../../../../src/define/schema.js'
import { checkWhole } from '../../../../src/core/fields/linker.js'
import * as v from '../../../../src/index.js'
import { isSlot, layoutOf } from '../../../go/layout.js'
import type { FieldModel, StructModel } from '../../../go/model.js'
import { type Call, call, evaluate, Piped, piped, type Recipe, Thunk } from '../../../go/recipe.js'
import type { Diagnostic, Diagnostics } from '../diagnostics.js'
import type { HumaStructs } from '../huma/structs.js'
import { withStructNames } from '../requests/struct-names.js'
import { withinStack } from '../../workspace/limits.js'
import {
  type Checks,
  type Definition,
  isSourceField,
  type KeyNotes,
  mapReferences,
  omissionsOf,
  type Reference,
} from './definition.js'
import type { FieldNotes } from './field-notes.js'
import type { OwnGaps } from './gaps.js'
import type { Planner } from './planner.js'
import { anything } from './unreadable.js'
import { type WholeChecks, WITHOUT_RULES } from './whole-checks.js'

/** A definition whose schema is made. */
export interface Built {
  readonly definition: Definition
  /** It refers to earlier definitions directly, and to the others through `lazy`. */
  readonly recipe: Recipe
  /** The steps of its type's methods, which follow the recipe unless the value is part of another. */
  readonly methods: readonly Recipe[]
  readonly schema: v.Schema
  readonly gaps: OwnGaps
  /** Absent unless it is a struct. */
  readonly keys?: ReadonlyMap<string, KeyNotes> | undefined
  readonly marks: readonly string[]
}

/** Whether a value may pass without its tags, since its method decides which of them run. */
export const defersTags = ({ methods }: Built): boolean => methods[0] === WITHOUT_RULES

/** The call that makes a struct's object; its first argument holds the fields. */
export const objectCallOf = (recipe: Recipe): Call =>
  (recipe instanceof Piped ? recipe.schema : recipe) as Call

const fieldsOf = ({ struct, keyTag }: Pick<Draft, 'struct' | 'keyTag'>): Map<string, FieldModel> =>
  new Map(layoutOf(struct!, keyTag!).slots.map(({ key, field }) => [key, field]))

function mistakeIn({ place, name }: Definition, build: () => unknown): v.SchemaError | undefined {
  try {
    withinStack(place, name, build)
    return undefined
  } catch (error) {
    if (error instanceof v.SchemaError) return error
    throw error
  }
}

/** A definition whose recipe still refers to the others directly. */
interface Draft extends Pick<Built, 'definition' | 'recipe'> {
  readonly methods: Checks
  readonly struct?: StructModel
  readonly keyTag?: string
  readonly structGaps?: readonly Diagnostic[]
  /** The definitions that it needs and that have not been looked at, the last first. */
  readonly needs: Definition[]
}

/** Makes schemas, each after those that it needs. A file that is printed in this order loads as they did. */
export class Builder {
  readonly built: Built[] = []
  /** The definitions that are part of another. */
  readonly parts = new Set<Definition>()
  private readonly started = new Set<Definition>()

  constructor(
    private readonly plannerOf: (definition: Definition) => Planner,
    private readonly diagnostics: Diagnostics,
    private readonly notes: FieldNotes,
    private readonly checks: WholeChecks,
    private readonly ruleTags: readonly string[],
    private readonly huma: HumaStructs,
  ) {}

  /** It keeps a stack of its own, since structs may form a chain of any length. */
  build(root: Definition): void {
    const stack: Draft[] = []
    let next: Definition | undefined = root
    do {
      if (!next) this.finish(stack.pop()!)
      else if (!this.started.has(next)) stack.push(this.start(next))
      next = stack.at(-1)?.needs.pop()
    } while (stack.length > 0)
  }

  /** Builds all that a recipe refers to, for one that is no definition's own. */
  buildFor(recipe: unknown): void {
    mapReferences(recipe, (reference) => {
      this.build(reference.definition)
      return this.link(reference)
    })
  }

  /** Forgets the schemas that some recipes do not reach. Nothing may be built afterwards. */
  keepOnly(recipes: readonly Recipe[]): void {
    const all = new Map(this.built.map((each) => [each.definition, each]))
    const reached = new Set<Definition>()
    const note = (part: unknown): unknown =>
      mapReferences(part, (reference) => (reached.add(reference.definition), reference))
    note(recipes)
    for (const definition of reached) note([all.get(definition)!.recipe, all.get(definition)!.methods])
    const kept = this.built.filter(({ definition }) => reached.has(definition))
    this.built.length = 0
    for (const each of kept) this.built.push(each)
  }

  /** For what a format of output cannot say of a schema. */
  leave(built: Built, gap: Diagnostic): void {
    this.diagnostics.add(gap)
    this.built[this.built.indexOf(built)] = {
      ...built,
      gaps: { ...built.gaps, method: [...built.gaps.method, gap] },
    }
  }

  /** Reports what would otherwise show only at the first decode. */
  checkLinks(): void {
    // Schemas share most of their parts, so one walk over all is much quicker than one for each.
    const [first] = this.built
    const all = (): v.Schema =>
      v.object(Object.fromEntries(this.built.map(({ schema }, i) => [`${i}`, schema])))
    if (!first || !mistakeIn(first.definition, () => checkWhole(defOf(all()), true))) return
    for (const { definition, schema } of this.built) {
      const error = mistakeIn(definition, () => checkWhole(defOf(schema), true))
      if (error) this.diagnostics.add(this.unbuildable(definition, error))
    }
  }

  private unbuildable({ name, place }: Definition, error: Error): Diagnostic {
    const message = `${name} cannot be made into a schema: ${error.message}`
    return { code: 'bad-rule', place, message, mend: 'describe it under `types` in the --rules file' }
  }

  private start(definition: Definition): Draft {
    this.started.add(definition)
    let draft: Omit<Draft, 'needs'> = { definition, recipe: anything(), methods: { steps: [], gaps: [] } }
    const error = mistakeIn(definition, () => (draft = this.draftOf(definition)))
    if (error) definition.caveats.push(this.unbuildable(definition, error))
    const needs: Definition[] = []
    mapReferences(
      [draft.recipe, draft.methods.steps],
      (reference) => (needs.push(reference.definition), reference),
    )
    return { ...draft, needs: needs.reverse() }
  }

  private draftOf(definition: Definition): Omit<Draft, 'needs'> {
    const { content } = definition
    if ('recipe' in content)
      return { definition, recipe: content.recipe, methods: this.checks.ofTop(definition, 'json') }
    const struct = content.struct()
    if (definition.manner?.isHuma) {
      const methods = { steps: [], gaps: [] }
      return { definition, recipe: this.huma.recipeOf(struct), methods, struct, keyTag: 'json' }
    }
    const planner = this.plannerOf(definition)
    const { keyTag } = planner.dialects[content.keySource]
    const methods = this.checks.ofTop(definition, keyTag)
    const whole = this.checks.ofStruct(struct, keyTag, this.ruleTags)
    const fields = planner.recipeOf(struct, content.keySource, methods.changes)
    const recipe = piped(withStructNames(fields, struct, keyTag, planner), [
      ...whole.steps,
      ...(content.steps ?? []),
    ])
    return { definition, recipe, methods, struct, keyTag, structGaps: whole.gaps }
  }

  private link = (reference: Reference): Recipe => {
    if (!reference.isWhole) this.parts.add(reference.definition)
    return reference.definition.schema ? reference : call(v.lazy, new Thunk(reference))
  }

  private finish(draft: Draft): void {
    const { definition } = draft
    const { caveats } = definition
    let [recipe, methods] = [
      mapReferences(draft.recipe, this.link),
      mapReferences(draft.methods.steps, this.link),
    ]
    const make = (): void => {
      const part = evaluate(recipe)
      definition.schema = evaluate<((schema: v.Schema) => v.Schema)[]>(methods).reduce(
        (each, step) => step(each),
        part,
      )
      definition.part = part
    }
    let error = mistakeIn(definition, make)
    if (error && draft.struct) {
      this.giveUpFields(definition, recipe, fieldsOf(draft))
      error = mistakeIn(definition, make)
    }
    if (error) {
      caveats.push(this.unbuildable(definition, error))
      ;[recipe, methods] = [anything(), []]
      make()
    }
    const { keys, marks, gaps } = this.notesOf(error ? { definition, methods: draft.methods } : draft)
    const told = [...gaps.decoding, ...gaps.rules, ...gaps.method, ...caveats]
    // One without a mend is told in a line of its own, for all types at once.
    for (const diagnostic of told) if (diagnostic.mend !== '') this.diagnostics.add(diagnostic)
    this.built.push({ definition, recipe, methods, keys, marks, gaps, schema: definition.schema! })
  }

  private notesOf(draft: Omit<Draft, 'recipe' | 'needs'>): Pick<Built, 'keys' | 'marks' | 'gaps'> {
    const { definition, struct, keyTag = '', structGaps = [], methods } = draft
    const { marksOf, gapsOf } = this.notes
    const members = struct ? layoutOf(struct, keyTag).members : []
    const own = [...definition.caveats, ...(struct ? omissionsOf(struct, keyTag) : [])]
    const keyNotes = (field: FieldModel): KeyNotes => ({
      doc: isSourceField(field) ? field.syntax.doc : '',
      marks: marksOf(field),
    })
    return {
      keys:
        'recipe' in definition.content
          ? definition.content.keys
          : struct && new Map([...fieldsOf(draft)].map(([key, field]) => [key, keyNotes(field)])),
      marks: [
        ...own.map(({ message }) => message),
        ...members.flatMap((member) => (isSlot(member) ? [] : marksOf(member.field))),
      ],
      gaps: {
        decoding: own.filter(({ code }) => code !== 'note'),
        rules: [...members.flatMap(({ field }) => gapsOf(field)), ...structGaps],
        method: methods.gaps,
      },
    }
  }

  /** Replaces each field that a combinator refuses, so that the others still count. */
  private giveUpFields(
    definition: Definition,
    recipe: Recipe,
    fields: ReadonlyMap<string, FieldModel>,
  ): void {
    const recipes = objectCallOf(recipe).args[0] as Record<string, Recipe>
    for (const [key, field] of fields) {
      const error = Object.hasOwn(recipes, key) && mistakeIn(definition, () => evaluate(recipes[key]))
      if (!error) continue
      this.notes.giveUp(error, field)
      recipes[key] = anything()
    }
  }
}
