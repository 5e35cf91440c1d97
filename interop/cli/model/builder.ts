import { defOf } from '../../../src/define/schema.js'
import { checkWhole } from '../../../src/core/fields/linker.js'
import * as v from '../../../src/index.js'
import { isSlot, layoutOf } from '../../go/layout.js'
import type { FieldModel } from '../../go/model.js'
import { type Call, call, evaluate, Piped, piped, type Recipe, Thunk } from '../../go/recipe.js'
import type { Diagnostic, Diagnostics } from '../diagnostics.js'
import { type Definition, isSourceField, mapReferences, omissionsOf } from './definition.js'
import type { FieldNotes } from './field-notes.js'
import type { Planner } from './planner.js'
import { anything } from './unreadable.js'

/** What generated source says about one key of a struct. */
export interface KeyNotes {
  readonly doc: string
  readonly marks: readonly string[]
}

/** A definition whose schema is made. */
export interface Built {
  readonly definition: Definition
  /** It refers to earlier definitions directly, and to the others through `lazy`. */
  readonly recipe: Recipe
  readonly schema: v.Schema
  /** Absent unless it is a struct. */
  readonly keys?: ReadonlyMap<string, KeyNotes> | undefined
  readonly marks: readonly string[]
}

/** The call that makes a struct's object; its first argument holds the fields. */
export const objectCallOf = (recipe: Recipe): Call =>
  (recipe instanceof Piped ? recipe.schema : recipe) as Call

function mistakeIn(build: () => unknown): v.SchemaError | undefined {
  try {
    build()
    return undefined
  } catch (error) {
    if (error instanceof v.SchemaError) return error
    throw error
  }
}

/** Makes schemas, each after those that it needs. A file that is printed in this order loads as they did. */
export class Builder {
  readonly built: Built[] = []
  private readonly started = new Set<Definition>()

  constructor(
    private readonly planner: Planner,
    private readonly diagnostics: Diagnostics,
    private readonly notes: FieldNotes,
  ) {}

  build(definition: Definition): void {
    if (this.started.has(definition)) return
    this.started.add(definition)
    const { caveats } = definition
    let parts: Pick<Built, 'recipe' | 'keys' | 'marks'> | undefined
    const error = mistakeIn(() => {
      parts = this.partsOf(definition)
      definition.schema ??= evaluate(parts.recipe)
    })
    if (error) {
      caveats.push(this.unbuildable(definition, error))
      parts = { recipe: anything(), marks: [] }
      definition.schema = evaluate(parts.recipe)
    }
    for (const caveat of caveats) this.diagnostics.add(caveat)
    const marks = [...caveats.map(({ message }) => message), ...parts!.marks]
    this.built.push({ ...parts!, marks, definition, schema: definition.schema! })
  }

  /** Reports what would otherwise show only at the first decode. */
  checkLinks(): void {
    for (const { definition, schema } of this.built) {
      const error = mistakeIn(() => checkWhole(defOf(schema), true))
      if (error) this.diagnostics.add(this.unbuildable(definition, error))
    }
  }

  private unbuildable({ name, place }: Definition, error: Error): Diagnostic {
    const message = `${name} cannot be made into a schema: ${error.message}`
    return { code: 'bad-rule', place, message, mend: 'describe it under `types` in the --rules file' }
  }

  private linked(recipe: Recipe): Recipe {
    return mapReferences(recipe, (reference) => {
      this.build(reference.definition)
      return reference.definition.schema ? reference : call(v.lazy, new Thunk(reference))
    })
  }

  private partsOf(definition: Definition): Pick<Built, 'recipe' | 'keys' | 'marks'> {
    const { content } = definition
    if ('recipe' in content) return { recipe: this.linked(content.recipe), marks: [] }
    const struct = content.struct()
    const { keyTag } = this.planner.dialects[content.keySource]
    const { members } = layoutOf(struct, keyTag)
    const fields = new Map(members.filter(isSlot).map(({ key, field }) => [key, field]))
    const recipe = this.linked(piped(this.planner.recipeOf(struct, content.keySource), content.steps ?? []))
    if (mistakeIn(() => (definition.schema = evaluate(recipe)))) this.giveUpFields(recipe, fields)

    const omitted = omissionsOf(struct, keyTag)
    for (const omission of omitted) this.diagnostics.add(omission)

    const { marksOf } = this.notes
    const notesOf = (field: FieldModel): KeyNotes => ({
      doc: isSourceField(field) ? field.syntax.doc : '',
      marks: marksOf(field),
    })
    return {
      recipe,
      keys: new Map([...fields].map(([key, field]) => [key, notesOf(field)])),
      marks: [
        ...omitted.map(({ message }) => message),
        ...members.flatMap((member) => (isSlot(member) ? [] : marksOf(member.field))),
      ],
    }
  }

  /** Replaces each field that a combinator refuses, so that the others still count. */
  private giveUpFields(recipe: Recipe, fields: ReadonlyMap<string, FieldModel>): void {
    const recipes = objectCallOf(recipe).args[0] as Record<string, Recipe>
    for (const [key, field] of fields) {
      const error = Object.hasOwn(recipes, key) && mistakeIn(() => evaluate(recipes[key]))
      if (!error) continue
      this.notes.giveUp(error, field)
      recipes[key] = anything()
    }
  }
}
