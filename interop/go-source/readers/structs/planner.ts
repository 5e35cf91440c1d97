import * as go from '../../../../src/go/index.js'
import * as v from '../../../../src/index.js'
import type { FindField } from '../../../go/field-path.js'
import { withForms } from '../../../go/form-binding.js'
import {
  type FieldModel,
  isExported,
  pointee,
  pointerTo,
  STRING,
  type StructModel,
} from '../../../go/model.js'
import { goNamesOf, layoutOf } from '../../../go/layout.js'
import { isFilled } from '../../../go/request-fields.js'
import { Call, call, piped, type Recipe } from '../../../go/recipe.js'
import {
  type FieldPlan,
  type FieldSite,
  type StructDialect,
  structRecipe,
} from '../../../go/struct-recipe.js'
import { TagError } from '../../../go/tag-error.js'
import type { Quirks } from '../../../go/text-reading.js'
import { isSourceField, omissionsOf, type SourceField, type SourceStruct } from './definition.js'
import { encoderNotesIn } from './encoder-notes.js'
import type { KeySource } from './key-source.js'
import { type Holder, Reading, type ReadingContext } from './reading.js'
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

const UNSEEN = 'unseen'

/** A path that may be sound, but leads where the source is not at hand. */
class OutOfSight extends TagError {}

/**
 * Makes the recipes of structs with a dialect, and goes on where that would throw: a mistake is reported, and
 * gets Go's verdict where Go has one. Otherwise the one rule is left out.
 */
export class Planner {
  readonly dialects: Readonly<Record<KeySource, StructDialect>>
  private reading: Reading | undefined
  private holder: Holder = { keyTag: 'json' }
  private missesField = false
  private hasUnknownFields = false

  constructor(
    private readonly context: ReadingContext,
    quirks: Quirks,
  ) {
    this.dialects = {
      json: this.forgivingDialect('json'),
      form: withForms(this.forgivingDialect('form'), quirks),
    }
  }

  recipeOf(struct: StructModel, keySource: KeySource, changes?: Holder['changes']): Recipe {
    const dialect = this.dialects[keySource]
    const type = (struct as Partial<SourceStruct>).definition?.declared?.type
    const { slots } = layoutOf(struct, dialect.keyTag)
    const unfilled = slots
      .filter(
        (slot) =>
          this.context.makesSchemas &&
          !isFilled(slot) &&
          (slot.field.isServers ||
            slot.field.tag.get(dialect.keyTag) === '-' ||
            !isExported(slot.field.name)),
      )
      .map(({ field }) => field)
    // A write to an embedded struct may reach any of its fields.
    const around = (name: string): string[] =>
      slots.filter(({ field }) => field.name === name).flatMap(goNamesOf)
    const isChanged = (name: string): boolean =>
      changes !== undefined && [name, ...around(name)].some(changes)
    this.holder = { type, keyTag: dialect.keyTag, changes: isChanged, unfilled }
    this.missesField = false
    this.hasUnknownFields = omissionsOf(struct, dialect.keyTag).length > 0
    const recipe = structRecipe(struct, dialect)
    return this.missesField
      ? structRecipe({ ...struct, fields: [...struct.fields, NO_SUCH_FIELD] }, dialect)
      : recipe
  }

  /** Uses a dialect without reporting what it finds against the field that was planned last. */
  quietly<T>(use: () => T): T {
    this.reading = undefined
    return use()
  }

  /** The keys of a field's tag that ask for something different; never none. */
  keysOf({ tag }: FieldModel): string[] {
    const { ruleTags } = this.context
    const given = ruleTags.filter(
      (key, i) => tag.get(key) && ruleTags.findIndex((other) => tag.get(other) === tag.get(key)) === i,
    )
    const asking = given.filter((key) => tag.get(key) !== '-')
    return asking.length > 0 ? asking : [given[0] ?? ruleTags[0] ?? '']
  }

  private forgivingDialect(keySource: KeySource): StructDialect {
    const { entry, options, registered } = this.context
    const inner = entry.create(
      { ...options, keySource },
      {
        entries: registered.entries(
          options.aliases ?? {},
          (name) => entry.isBuiltIn(name, options.version),
          () => this.reading,
        ),
        user: () => this.reading,
        // A dialect also reads its aliases, before any field.
        onUnknownRule: (name, error) => this.reading?.unknownRule(name, error),
        onMisfit: (error) => this.reading?.followGo('wrong-type', error),
        onWarning: (error) => this.reading?.complain('version', error, 'judged as the newest version does'),
        onError: (error, field) => this.context.notes.giveUp(error, field),
      },
    )
    return {
      ...inner,
      hasRules: (field) =>
        this.keysOf(field).some((key) => inner.hasRules(this.withRules(field, field.tag.get(key)))),
      planField: (given) => {
        for (const note of encoderNotesIn(given.type)) this.context.notes.remark(given.field, note)
        const site = { ...given, type: registered.projected(given.type, inner) }
        const keys = this.keysOf(site.field)
        const gated = site.gated || keys.length > 1
        const plan = interleave(keys.map((key) => this.plan({ ...site, gated }, key, inner.planField)))
        const { preset, staysAbsent } = site.field as SourceField
        if (staysAbsent) return { ...plan, base: call(v.nullish, plan.base) }
        return preset === undefined ? plan : { ...plan, base: piped(plan.base, [call(go.preset, preset)]) }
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
    const reading = (this.reading = new Reading(field, key, site.type, this.holder, this.context))
    for (;;) {
      try {
        const text = reading.text()
        const plan = build({
          ...site,
          field: this.withRules(field, text),
          find: this.forgiving(site.find, reading),
        })
        // A rule that changes the value ends the tag.
        if (reading.text() === text) return plan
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
        const found = find(goPath, refuse)
        const { registered } = this.context
        const { keyTag, changes, unfilled } = this.holder
        const type = found.type && registered.projected(found.type, this.dialects[keyTag as KeySource])
        const names = goPath.split(/[.[]/)
        const isKnown = !type || !(isUnreadable(type) || registered.isUnprojected(pointee(type)))
        const isSent = !changes?.(names[0]!) && !unfilled?.some(({ name }) => name === names[0])
        return isKnown && isSent ? { ...found, ...(type && { type }) } : refuse(UNSEEN)
      } catch (error) {
        if (!(error instanceof TagError)) throw error
        if (error.reason === UNSEEN)
          throw new OutOfSight(`the value of ${goPath} is not known here`, {
            text: error.text,
            column: error.column,
          })
        const isMissing = /^there is no field|^two embedded structs/.test(error.reason)
        if ((isMissing && this.hasUnknownFields) || entersUnreadable(goPath, find, refuse))
          throw new OutOfSight(`${goPath} may be in a type that is not known`, {
            text: error.text,
            column: error.column,
          })
        if (!isMissing) throw error
        reading.followGo('missing-field', error)
        this.missesField = true
        return { path: NO_SUCH_FIELD.name, type: NO_SUCH_FIELD.type() }
      }
    }
  }
}
