import * as e from '../../../../src/entity/index.js'
import * as v from '../../../../src/index.js'
import { call, piped, type Recipe } from '../../../go/recipe.js'
import { byDialect } from './annotations.js'
import { Builder } from './builder.js'
import { type Column, columnOf, JSON_TEXT } from './columns.js'
import type { Context } from './context.js'
import { type Default, defaultOf } from './defaults.js'
import type { Gaps } from './gaps.js'
import { entSnake } from './names.js'
import { type Link, plain, textOf } from '../../analysis/values.js'
import { ANYTHING, DATE, UUID } from './shapes.js'
import { rulesFor, VALIDATORS } from './validators.js'

export interface Field {
  readonly name: string
  /** An edge's storage key can still change it. */
  column: string
  readonly isOptional: boolean
  readonly isImmutable: boolean
  readonly isCounted: boolean
  /** It holds text or an integer. */
  readonly canBeId: boolean
  /** The database gives it a value if an insert does not. */
  readonly hasSqlDefault: boolean
  /** Without its storage key. */
  readonly recipe: Recipe
  readonly gaps: Gaps
}

function sqlDefaultOf(
  { annotations }: Builder,
  { shape }: Column,
  defaults: readonly Link[],
): e.SqlText | undefined {
  const expression = annotations.take<string>('DefaultExpr')
  const expressions = byDialect(annotations.take('DefaultExprs'))
  // tagpipe gives a JSON column no default, but to ent this one holds text.
  const isText = shape === JSON_TEXT && expression === undefined && Object.keys(expressions).length === 0
  const literal =
    annotations.take<string>('Default') ?? (isText ? textOf(defaults.at(-1)?.args?.[0]?.value) : undefined)
  if (literal === undefined)
    return expression ?? (Object.keys(expressions).length > 0 ? expressions : undefined)
  const isBare =
    shape === DATE || ['number', 'bigint', 'boolean'].includes(typeof shape.zero) || /^'.*'$/s.test(literal)
  return isBare ? literal : `'${literal.replaceAll("'", "''")}'`
}

function sizeOf(builder: Builder, validators: readonly Link[]): number | undefined {
  const limit = plain(validators.findLast(({ name }) => /^Max(?:Rune)?Len$/.test(name))?.args?.[0]?.value)
  return builder.annotations.take<number>('Size') ?? (typeof limit === 'bigint' ? Number(limit) : undefined)
}

function defaultFrom(
  builder: Builder,
  links: readonly Link[],
  { shape }: Column,
  context: Context,
): Default | undefined {
  const link = links.at(-1)
  if (!link) return undefined
  const found = defaultOf(link.args?.[0]?.value ?? null, shape, link.place, context)
  if ('isAssumed' in found)
    builder.gaps.add(
      link.place,
      `${link.name} has a clock that cannot be followed, and is taken for time.Now`,
      'check that it gives the present',
    )
  if (!('unread' in found) && (link.name !== 'UpdateDefault' || 'given' in found)) return found
  builder.gaps.unread(
    'unread' in found ? found.unread : undefined,
    link.place,
    link.name,
    'give the value yourself',
  )
  return undefined
}

/** `undefined` if not even its name is known, which `gaps` is then told. */
export function readField(links: readonly Link[], gaps: Gaps, context: Context): Field | undefined {
  const builder = new Builder(links)
  const name = textOf(builder.start.args?.[0]?.value)
  if (name === undefined) {
    gaps.unread(builder.start.args?.[0]?.value, builder.place, "a field's name", 'the field is left out')
    return undefined
  }
  const validators = builder.takeAll(...VALIDATORS)
  const column = columnOf(builder, sizeOf(builder, validators), context)
  const defaults = builder.takeAll('Default', 'DefaultFunc')
  const fallback = defaultFrom(builder, defaults, column, context)
  const renewal = defaultFrom(builder, builder.takeAll('UpdateDefault'), column, context)
  const sqlDefault = sqlDefaultOf(builder, column, defaults)
  const [isOptional, isNillable, isImmutable, isUnique, isSensitive] = [
    'Optional',
    'Nillable',
    'Immutable',
    'Unique',
    'Sensitive',
  ].map(builder.has)
  const isId = name === 'id'
  const isCounted =
    isId &&
    !fallback &&
    /^(?:Int|Uint)/.test(builder.start.name) &&
    builder.annotations.take('Incremental') !== false
  const deprecation = builder.take('Deprecated')
  const comment = builder.text('Comment')
  const { sqlTypes } = column
  if (isImmutable && renewal) {
    builder.gaps.add(
      builder.place,
      'Immutable is left out, as the field has an UpdateDefault',
      'a patch may set the field',
    )
  }

  const isUuid = fallback && 'uuid' in fallback
  const base = isUuid
    ? call(e.generatedUuid, fallback.uuid === 7 ? { version: 7 } : undefined)
    : column.shape.recipe
  // With a default it is never absent, and only `null` says that its column may be NULL.
  const wrapper = isCounted
    ? v.optional
    : !isOptional
      ? undefined
      : fallback
        ? v.nullable
        : isNillable
          ? v.nullish
          : v.optional
  const isText = isUuid && builder.start.name !== 'UUID'
  const columnTypes = isText
    ? { postgres: 'varchar', mysql: 'varchar(255)', sqlite: 'text', ...sqlTypes }
    : sqlTypes
  const steps = [
    fallback && 'given' in fallback && call(v.withDefault, fallback.given),
    renewal && 'given' in renewal && call(e.updateDefault, renewal.given),
    // Anything includes nothing, and the column must have something.
    column.shape.recipe === ANYTHING.recipe && !isOptional && call(v.required, { empty: 'nil' }),
    ...rulesFor(validators, column, builder.gaps, context),
    isUnique && !isId && call(e.unique),
    isImmutable && !isId && !renewal && call(e.immutable),
    isSensitive && call(e.sensitive),
    deprecation && call(e.deprecated, builder.texts([deprecation])?.join(' ') || undefined),
    column.isJson && column.shape !== ANYTHING && call(e.goJson),
    Object.keys(columnTypes).length > 0 && call(e.columnType, columnTypes),
    sqlDefault !== undefined && call(e.sqlDefault, sqlDefault),
    comment && call(e.comment, comment),
  ].filter((step) => typeof step === 'object')
  const storageKey = builder.text('StorageKey')
  builder.finish()
  return {
    name,
    column: storageKey || entSnake(name),
    isOptional: isOptional!,
    isImmutable: isImmutable!,
    isCounted,
    canBeId: column.shape === UUID || column.shape.zero === '' || /^(?:Int|Uint)/.test(builder.start.name),
    hasSqlDefault:
      sqlDefault !== undefined ||
      (fallback !== undefined && 'given' in fallback && typeof fallback.given !== 'object'),
    recipe: piped(wrapper ? call(wrapper, base) : base, steps),
    gaps: builder.gaps,
  }
}
