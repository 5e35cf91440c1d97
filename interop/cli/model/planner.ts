import * as v from '../../../src/index.js'
import type { FindField } from '../../go/field-path.js'
import { type FieldModel, pointee, pointerTo, STRING, type StructModel } from '../../go/model.js'
import { Call, type Recipe } from '../../go/recipe.js'
import { type FieldPlan, type FieldSite, type StructDialect, structRecipe } from '../../go/struct-recipe.js'
import { TagError } from '../../go/tag-error.js'
import { isSourceField, omissionsOf } from './definition.js'
import type { KeySource } from './key-source.js'
import { Reading, type ReadingContext } from './reading.js'
import { isUnreadable } from './unreadable.js'

/** To Go's rules, a field that does not exist is as a nil pointer that equals nothing. */
const NO_SUCH_FIELD: FieldModel = {
  name: 'No such field',
  type: () => pointerTo({ ...STRING, text: 'missing' }),
  tag: new Map(['json', 'form'].map((key) => [key, '-'])),
  embedded: false,
}

/** `omitEmpty` ends all the steps after it, so what either tag asks of an empty value must come first. */
function interleave(plans: readonly FieldPlan[]): FieldPlan {
  const cuts = plans.map(({ steps }) => {
    const at = steps.findIndex((step) => step instanceof Call && step.combinator === v.omitEmpty)
    return at < 0 ? steps.length : at
  })
  const heads = plans.flatMap(({ steps }, i) => steps.slice(0, cuts[i]))
  return { ...plans[0]!, steps: [...heads, ...plans.flatMap(({ steps }, i) => steps.slice(cuts[i]))] }
}

/** Whether a path goes on inside a type that is read as unknown. */
function entersUnreadable(goPath: string, find: FindField, refuse: Parameters<FindField>[1]): boolean {
  return [...goPath.matchAll(/[.[]/g)].some(({ index }) => {
    try {
      return isUnreadable(pointee(find(goPath.slice(0, index), refuse).type!))
    } catch (error) {
      if (error instanceof TagError) return false
      throw error
    }
  })
}

/** A path that may be sound, but leads where the source is not at hand. */
class OutOfSight extends TagError {}

/**
 * Makes the recipes of structs with a dialect, and goes on where that would throw: a mistake is reported, and
 * gets Go's verdict where Go has one. Otherwise the one rule is left out.
 */
export class Planner {
  readonly dialects: Readonly<Record<KeySource, StructDialect>>
  private reading: Reading | undefined
  private missesField = false
  private hasUnknownFields = false

  constructor(private readonly context: ReadingContext) {
    this.dialects = { json: this.forgivingDialect('json'), form: this.forgivingDialect('form') }
  }

  recipeOf(struct: StructModel, keySource: KeySource): Recipe {
    const dialect = this.dialects[keySource]
    this.missesField = false
    this.hasUnknownFields = omissionsOf(struct, dialect.keyTag).length > 0
    const recipe = structRecipe(struct, dialect)
    return this.missesField
      ? structRecipe({ ...struct, fields: [...struct.fields, NO_SUCH_FIELD] }, dialect)
      : recipe
  }

  /** The keys of a field's tag that ask for something different; never none. */
  keysOf({ tag }: FieldModel): string[] {
    const { ruleTags } = this.context
    const given = ruleTags.filter(
      (key, i) => tag.get(key) && ruleTags.findIndex((other) => tag.get(other) === tag.get(key)) === i,
    )
    const asking = given.filter((key) => tag.get(key) !== '-')
    return asking.length > 0 ? asking : [given[0] ?? ruleTags[0]!]
  }

  private forgivingDialect(keySource: KeySource): StructDialect {
    const inner = this.context.entry.create(
      { ...this.context.options, keySource },
      {
        // A dialect also reads its aliases, before any field.
        onUnknownRule: (name, error) => this.reading?.unknownRule(name, error),
        onMisfit: (error) => this.reading?.complain('wrong-type', error, 'kept as Go judges it'),
        onError: (error, field) => this.context.notes.giveUp(error, field),
      },
    )
    return {
      ...inner,
      hasRules: (field) =>
        this.keysOf(field).some((key) => inner.hasRules(this.withRules(field, field.tag.get(key)))),
      planField: (site) => {
        const keys = this.keysOf(site.field)
        const gated = site.gated || keys.length > 1
        return interleave(keys.map((key) => this.plan({ ...site, gated }, key, inner.planField)))
      },
      planEmbedding: (site) => this.plan(site, this.keysOf(site.field)[0]!, inner.planEmbedding),
    }
  }

  private withRules(field: FieldModel, text: string | undefined): FieldModel {
    const tag = new Map(field.tag)
    if (text) tag.set(this.context.entry.tags[0], text)
    else tag.delete(this.context.entry.tags[0])
    return { ...field, tag }
  }

  private plan<Plan>(site: FieldSite, key: string, build: (site: FieldSite) => Plan): Plan {
    const { field } = site
    if (!isSourceField(field)) return build(site)
    const reading = (this.reading = new Reading(field, key, site.type, this.context))
    for (;;) {
      try {
        return build({
          ...site,
          field: this.withRules(field, reading.text()),
          find: this.forgiving(site.find, reading),
        })
      } catch (error) {
        if (!(error instanceof TagError)) throw error
        const code =
          error instanceof OutOfSight
            ? 'unreadable-type'
            : / appl(?:y|ies) to /.test(error.reason)
              ? 'wrong-type'
              : 'bad-rule'
        if (!reading.dropAt(code, error)) throw error
      }
    }
  }

  private forgiving(find: FindField, reading: Reading): FindField {
    return (goPath, refuse) => {
      try {
        return find(goPath, refuse)
      } catch (error) {
        if (!(error instanceof TagError)) throw error
        const isMissing = /^there is no field|^two embedded structs/.test(error.reason)
        if ((isMissing && this.hasUnknownFields) || entersUnreadable(goPath, find, refuse))
          throw new OutOfSight(`${goPath} may be in a type that is not known`, {
            text: error.text,
            column: error.column,
          })
        if (!isMissing) throw error
        reading.complain('missing-field', error, 'kept as Go judges it')
        this.missesField = true
        return { path: NO_SUCH_FIELD.name, type: NO_SUCH_FIELD.type() }
      }
    }
  }
}
