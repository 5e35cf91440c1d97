import { UNDEFINED } from '../../../src/core/constants.js'
import { defOf } from '../../../src/define/schema.js'
import * as go from '../../../src/go/index.js'
import * as v from '../../../src/index.js'
import { Call, evaluate, Named, Piped, piped, type Recipe, type Thunk } from '../../go/recipe.js'
import * as ts from '../../typescript/build.js'
import { printType } from '../../typescript/print.js'
import { type Built, defersTags, objectCallOf } from '../readers/structs/builder.js'
import { type Definition, Reference } from '../readers/structs/definition.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { keysDue, narrowedAmong, type Narrowing, narrowingOf, zeroFails } from './narrowing.js'

/** What a schema gives, what it accepts, or what it gives where Go does not run its rules. */
export type Side = 'output' | 'input' | 'unchecked'

const SUFFIXES = { output: '', input: '$Input', unchecked: '$Unchecked' } as const

const KINDS: Readonly<Record<string, ts.Type>> = { string: ts.STRING, number: ts.NUMBER, bigint: ts.BIGINT }

/** The members of a union type. */
type Union = readonly ts.Type[]

export const isNil = (member: ts.Type): boolean => member === ts.NULL || member === ts.UNDEFINED

const distinct = (union: Union): ts.Type[] => [
  ...new Map(union.map((member) => [printType(member), member])).values(),
]

function typeOf(union: Union): ts.Type {
  const members = distinct(union).sort((a, b) => Number(isNil(a)) - Number(isNil(b)))
  return members.includes(ts.UNKNOWN) ? ts.UNKNOWN : ts.union(...members)
}

/** Writes out the types of recipes. They are checked against the combinators' own wherever the file is compiled. */
export class Types {
  /** The definitions whose unchecked side was named, and must be declared. */
  readonly unchecked = new Set<Built>()
  readonly built: ReadonlyMap<Definition, Built>
  private readonly narrowed: ReadonlySet<Definition>

  constructor(
    all: readonly Built[],
    private readonly names: Names,
    private readonly imports: Imports,
    /** The types follow the rules too: an input is what a client should send, and `oneof` is a union. */
    private isForClients: boolean,
  ) {
    this.narrowed = isForClients ? narrowedAmong(all) : new Set()
    this.built = new Map(all.map((built) => [built.definition, built]))
  }

  /** No Go name holds a `$`, so this one is always free. */
  nameOf(definition: Definition, side: Side): string {
    if (side === 'unchecked' && !this.narrowed.has(definition)) return this.names.of(definition)
    if (side === 'unchecked') this.unchecked.add(this.built.get(definition)!)
    return this.names.of(definition) + SUFFIXES[side]
  }

  /** Rules that may not run narrow nothing. */
  ofField(owner: Built, field: Recipe, side: Side): Union {
    if (!defersTags(owner)) return distinct(this.of(field, side))
    const { isForClients } = this
    this.isForClients = false
    const union = this.of(field, side === 'output' ? 'unchecked' : side)
    this.isForClients = isForClients
    return distinct(union)
  }

  /** What a recipe gives. */
  outputOf = (recipe: Recipe): ts.Type => typeOf(this.of(recipe, 'output'))

  /** What a client should send for a recipe, where it sends anything. */
  inputOf = (recipe: Recipe): ts.Type => typeOf(this.of(recipe, 'input').filter((member) => !isNil(member)))

  /** The declaration of one side of a definition. */
  declaration(built: Built, side: Side): ts.Statement {
    const { definition, recipe, keys } = built
    const isExported = side === 'output' && definition.owner !== undefined
    const name = this.nameOf(definition, side)
    if (!keys) return ts.alias(name, typeOf(this.of(recipe, side)), isExported)
    const object = objectCallOf(recipe)
    if (side === 'input' && object.combinator === go.ginForm)
      return ts.alias(name, this.imports.goType('FormInput'))
    const hidden = (object.args[object.combinator === go.ginForm ? 2 : 1] as go.GoObjectOptions | undefined)
      ?.hidden
    const fields = Object.entries(object.args[0] as Record<string, Recipe>)
      .filter(([key]) => !hidden?.includes(key))
      .map(([key, field]) => {
        const isDue = side === 'input' && this.isForClients && !defersTags(built) && zeroFails(field)
        const union = this.ofField(built, field, side).filter((member) => !isDue || !isNil(member))
        const isOptional = !isDue && (union.includes(ts.UNDEFINED) || union.includes(ts.UNKNOWN))
        // An output leaves such a key out, and an input may hold `undefined` under it.
        const type = typeOf(union.filter((member) => side === 'input' || member !== ts.UNDEFINED))
        const hasDoc = side === 'output' || (side === 'input' && this.isForClients)
        return ts.field(key, type, isOptional, ts.doc((hasDoc && keys.get(key)?.doc) || ''))
      })
    return { kind: 'interface', isExported, name, fields }
  }

  /** `sure` is what the steps around the recipe make sure of. */
  private of(recipe: Recipe, side: Side, sure?: Narrowing): Union {
    if (recipe instanceof Call) return this.ofCall(recipe, side, sure)
    if (recipe instanceof Piped) return this.ofPiped(recipe, side, sure)
    if (recipe instanceof Reference) {
      const { definition } = recipe
      const built = this.built.get(definition)!
      const inner = built.keys || definition.isResponse ? undefined : this.of(built.recipe, side, sure)
      return !inner || (definition.owner && !inner.includes(ts.UNKNOWN) && !inner.includes(ts.UNDEFINED))
        ? [ts.named(this.nameOf(definition, side))]
        : inner
    }
    if (!(recipe instanceof Named)) return [ts.UNKNOWN]
    const def = defOf(evaluate(recipe))
    const type = this.imports.coreType(side === 'input' ? 'InputOf' : 'TypeOf', {
      kind: 'typeof',
      value: this.imports.custom(recipe),
    })
    const mayBeAbsent = def.output === 'unknown' || def.undefinedAt !== undefined || def.nil & UNDEFINED
    return mayBeAbsent ? [type, ts.UNDEFINED] : [type]
  }

  /** Steps keep the type, but for the filter that turns empty text into `null`, and for what a client is told. */
  private ofPiped(recipe: Piped, side: Side, outer?: Narrowing): Union {
    const { schema, steps } = recipe
    const gives =
      side !== 'input' && steps.some((step) => step instanceof Call && step.combinator === v.nullIfEmpty)
    const sure = this.isForClients && side !== 'unchecked' ? narrowingOf(steps) : undefined
    const union = [...this.of(schema, side, sure ?? outer), ...(gives ? [ts.NULL] : [])]
    if (!sure || union.includes(ts.UNKNOWN)) return union
    const isPreset =
      side === 'input' && steps.some((step) => step instanceof Call && step.combinator === go.preset)
    const nils = !sure.refusesNil ? union.filter(isNil) : isPreset ? [ts.UNDEFINED] : []
    const others = union.filter((member) => !isNil(member))
    const due = side === 'input' && others.length === 1 ? [...new Set(keysDue(recipe))] : []
    const fields = due.map((key) => ts.field(key, this.names.global('NonNullable', ts.UNKNOWN)))
    if (due.length > 0) return [ts.intersection([others[0]!, ts.record(fields)]), ...nils]
    const kind = KINDS[typeof sure.values?.[0]]
    const isOfKind =
      kind && others.includes(kind) && others.every((member) => member === kind || member === ts.BIGINT)
    return [...(isOfKind ? (sure.values as ts.Primitive[]).map(ts.literal) : others), ...nils]
  }

  private ofItems(item: Recipe, side: Side, steps: readonly Recipe[] = []): Union {
    const whole = piped(item, steps)
    const union = this.of(whole, side)
    const base = item instanceof Piped ? item.schema : item
    // Go reads a null item as the zero value, which no client means.
    const isZeroed = base instanceof Call && base.combinator === go.orZero
    if (side !== 'input' || !this.isForClients || !isZeroed) return union
    const mayBeNull = this.of(base.args[0] as Recipe, side).includes(ts.NULL) && !zeroFails(whole)
    return union.filter((member) => !isNil(member) || (member === ts.NULL && mayBeNull))
  }

  private ofCall({ combinator, args }: Call, side: Side, sure?: Narrowing): Union {
    const isInput = side === 'input'
    const inner = (at = 0): Union => this.of(args.at(at) as Recipe, side, sure)
    const items = (): Union =>
      this.ofItems(
        args.at(-1) as Recipe,
        side,
        combinator === go.goArray && sure?.mayBeZero ? [] : sure?.itemSteps,
      )
    switch (combinator) {
      case v.string:
        return [ts.STRING]
      case v.boolean:
        return [ts.BOOLEAN]
      case go.goInt:
        return isInput || args[1] === 'exact'
          ? [ts.NUMBER, ts.BIGINT]
          : [args[1] === 'bigint' ? ts.BIGINT : ts.NUMBER]
      case go.goFloat:
        return isInput ? [ts.NUMBER, ts.BIGINT] : [ts.NUMBER]
      case go.goNumber:
        return isInput ? [ts.STRING, ts.NUMBER, ts.BIGINT] : [ts.STRING]
      case go.goTime:
      case go.goTimeText:
        return [isInput ? ts.STRING : this.names.global('Date')]
      case go.goDurationText:
        return isInput ? [ts.STRING] : [ts.NUMBER, ts.BIGINT]
      case v.object:
        return [
          ts.record(
            Object.entries(args[0] as Record<string, Recipe>).map(([key, field]) =>
              ts.field(key, typeOf(this.of(field, side))),
            ),
          ),
        ]
      case v.looseObject: {
        const fields = Object.entries(args[0] as Record<string, Recipe>).map(([key, field]) => {
          const union = this.of(field, side)
          const isOptional = union.includes(ts.UNDEFINED) || union.includes(ts.UNKNOWN)
          return ts.field(key, typeOf(union.filter((member) => member !== ts.UNDEFINED)), isOptional)
        })
        return [fields.length > 0 ? ts.record(fields) : this.names.global('Record', ts.STRING, ts.UNKNOWN)]
      }
      case v.literal:
        return [args[0] === null ? ts.NULL : args[0] === undefined ? ts.UNDEFINED : ts.UNKNOWN]
      case v.number:
        return [ts.NUMBER]
      case v.bigint:
        return [ts.BIGINT]
      case v.nullish:
        return [...inner(), ts.NULL, ts.UNDEFINED]
      case go.goBytes:
        return isInput ? [ts.STRING, { kind: 'list', item: ts.NUMBER }] : [this.names.global('Uint8Array')]
      case go.goFile:
        return [this.imports.goType('UploadedFile')]
      case go.goQuoted:
        return isInput ? [ts.STRING, ...inner().filter((member) => member === ts.NULL)] : inner()
      case go.goObject:
        return [ts.named('object')]
      case go.goUnmarshaler: {
        // An absent value is not checked.
        const union = this.of(args[0] as Recipe, isInput || sure?.runsRules ? side : 'unchecked', sure)
        return isInput ? [...union, ts.NULL, ts.UNDEFINED] : union
      }
      case go.orZero:
        return isInput
          ? [...inner(), ts.NULL, ts.UNDEFINED]
          : inner().filter((member) => member !== ts.UNDEFINED)
      case v.nullable:
        return [...inner(), ts.NULL]
      case v.optional:
        return [...inner(), ts.UNDEFINED]
      case v.union:
        return args.flatMap((_, i) => inner(i))
      case v.array:
      case go.goArray:
        return [{ kind: 'list', item: typeOf(items()) }]
      case v.record: {
        // Unlike `Record`, an index signature may hold the type that it is part of.
        if (args.length === 1) return [ts.record([{ kind: 'field', type: typeOf(items()) }])]
        const hasNumbers = !isInput && args[0] instanceof Call && args[0].combinator === go.goIntKey
        return [this.names.global('Record', hasNumbers ? ts.NUMBER : ts.STRING, typeOf(items()))]
      }
      case go.sealed:
        return inner()
      case go.withoutRules:
        return this.of(args[0] as Recipe, side === 'output' && !sure?.runsRules ? 'unchecked' : side)
      case v.lazy:
        return this.of((args[0] as Thunk).body, side)
      default:
        return [ts.UNKNOWN]
    }
  }
}
