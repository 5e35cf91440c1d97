import { UNDEFINED } from '../../../src/core/constants.js'
import { defOf } from '../../../src/define/schema.js'
import * as go from '../../../src/go/index.js'
import * as v from '../../../src/index.js'
import { Call, evaluate, Named, Piped, piped, type Recipe, type Thunk } from '../../go/recipe.js'
import { type Built, objectCallOf } from '../readers/structs/builder.js'
import { type Definition, Reference } from '../readers/structs/definition.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { narrowedAmong, type Narrowing, narrowingOf, zeroFails } from './narrowing.js'
import { docLines, INDENT, keyText, primitiveText } from '../../typescript/text.js'

/** What a schema gives, what it accepts, or what it gives where Go does not run its rules. */
export type Side = 'output' | 'input' | 'unchecked'

const SUFFIXES = { output: '', input: '$Input', unchecked: '$Unchecked' } as const

/** The members of a union type. */
type Union = readonly string[]

const isNil = (member: string): boolean => member === 'null' || member === 'undefined'

function spell(union: Union): string {
  const members = [...new Set(union)].sort((a, b) => Number(isNil(a)) - Number(isNil(b)))
  return members.includes('unknown') ? 'unknown' : members.join(' | ')
}

function listOf(item: Union): Union {
  const text = spell(item)
  return [text.includes(' | ') ? `(${text})[]` : `${text}[]`]
}

/** Writes out the types of recipes. They are checked against the combinators' own wherever the file is compiled. */
export class Types {
  /** The definitions whose unchecked side was named, and must be declared. */
  readonly unchecked = new Set<Built>()
  private readonly built: ReadonlyMap<Definition, Built>
  private readonly narrowed: ReadonlySet<Definition>

  constructor(
    all: readonly Built[],
    private readonly names: Names,
    private readonly imports: Imports,
    /** The types follow the rules too: an input is what a client should send, and `oneof` is a union. */
    private readonly isForClients: boolean,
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

  unionOf = (recipe: Recipe, side: Side): Union => [...new Set(this.of(recipe, side))]

  /** The declaration of one side of a definition, without `export`. */
  declaration({ definition, recipe, keys }: Built, side: Side): string {
    const name = this.nameOf(definition, side)
    if (!keys) return `type ${name} = ${spell(this.of(recipe, side))}`
    const object = objectCallOf(recipe)
    if (side === 'input' && object.combinator === go.ginForm)
      return `type ${name} = ${this.imports.aliasFor(go.ginForm)}.FormInput`
    const hidden = (object.args[object.combinator === go.ginForm ? 2 : 1] as go.GoObjectOptions | undefined)
      ?.hidden
    const lines = Object.entries(object.args[0] as Record<string, Recipe>)
      .filter(([key]) => !hidden?.includes(key))
      .flatMap(([key, field]) => {
        const isDue = side === 'input' && this.isForClients && zeroFails(field)
        const union = this.of(field, side).filter((member) => !isDue || !isNil(member))
        const isOptional = !isDue && (union.includes('undefined') || union.includes('unknown'))
        // An output leaves such a key out, and an input may hold `undefined` under it.
        const type = spell(union.filter((member) => side === 'input' || member !== 'undefined'))
        const doc =
          side === 'output' || (side === 'input' && this.isForClients)
            ? docLines(keys.get(key)?.doc ?? '')
            : []
        return [...doc, `${keyText(key)}${isOptional ? '?' : ''}: ${type}`]
      })
    return `interface ${name} {${lines.map((line) => `\n${INDENT}${line}`).join('')}${lines.length > 0 ? '\n' : ''}}`
  }

  /** `sure` is what the steps around the recipe make sure of. */
  private of(recipe: Recipe, side: Side, sure?: Narrowing): Union {
    if (recipe instanceof Call) return this.ofCall(recipe, side, sure)
    if (recipe instanceof Piped) return this.ofPiped(recipe, side, sure)
    if (recipe instanceof Reference) {
      const { definition } = recipe
      const built = this.built.get(definition)!
      const inner = built.keys ? undefined : this.of(built.recipe, side, sure)
      return !inner || (definition.owner && !inner.includes('unknown') && !inner.includes('undefined'))
        ? [this.nameOf(definition, side)]
        : inner
    }
    if (!(recipe instanceof Named)) return ['unknown']
    const def = defOf(evaluate(recipe))
    const type = `${this.imports.core()}.${side === 'input' ? 'InputOf' : 'TypeOf'}<typeof ${this.imports.custom(recipe)}>`
    const mayBeAbsent = def.output === 'unknown' || def.undefinedAt !== undefined || def.nil & UNDEFINED
    return mayBeAbsent ? [type, 'undefined'] : [type]
  }

  /** Steps keep the type, but for the filter that turns empty text into `null`, and for what a client is told. */
  private ofPiped({ schema, steps }: Piped, side: Side, outer?: Narrowing): Union {
    const gives =
      side !== 'input' && steps.some((step) => step instanceof Call && step.combinator === v.nullIfEmpty)
    const sure = this.isForClients && side !== 'unchecked' ? narrowingOf(steps) : undefined
    const union = [...this.of(schema, side, sure ?? outer), ...(gives ? ['null'] : [])]
    if (!sure || union.includes('unknown')) return union
    const nils = sure.refusesNil ? [] : union.filter(isNil)
    const others = union.filter((member) => !isNil(member))
    const kind = typeof sure.values?.[0]
    const isOfKind = others.includes(kind) && others.every((member) => member === kind || member === 'bigint')
    return [...(isOfKind ? sure.values!.map(primitiveText) : others), ...nils]
  }

  private ofItems(item: Recipe, side: Side, steps: readonly Recipe[] = []): Union {
    const whole = piped(item, steps)
    const union = this.of(whole, side)
    const base = item instanceof Piped ? item.schema : item
    // Go reads a null item as the zero value, which no client means.
    const isZeroed = base instanceof Call && base.combinator === go.orZero
    if (side !== 'input' || !this.isForClients || !isZeroed) return union
    const mayBeNull = this.of(base.args[0] as Recipe, side).includes('null') && !zeroFails(whole)
    return union.filter((member) => !isNil(member) || (member === 'null' && mayBeNull))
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
        return ['string']
      case v.boolean:
        return ['boolean']
      case go.goInt:
        return isInput || args[1] === 'exact'
          ? ['number', 'bigint']
          : [args[1] === 'bigint' ? 'bigint' : 'number']
      case go.goFloat:
        return isInput ? ['number', 'bigint'] : ['number']
      case go.goNumber:
        return isInput ? ['string', 'number', 'bigint'] : ['string']
      case go.goTime:
        return [isInput ? 'string' : this.names.global('Date')]
      case go.goTimeText:
        return [isInput ? 'string' : this.names.global('Date')]
      case go.goDurationText:
        return isInput ? ['string'] : ['number', 'bigint']
      case v.object:
        return [
          `{ ${Object.entries(args[0] as Record<string, Recipe>)
            .map(([key, field]) => `${keyText(key)}: ${spell(this.of(field, side))}`)
            .join('; ')} }`,
        ]
      case v.nullish:
        return [...inner(), 'null', 'undefined']
      case go.goBytes:
        return isInput ? ['string', 'number[]'] : [this.names.global('Uint8Array')]
      case go.goFile:
        return [`${this.imports.aliasFor(go.goFile)}.UploadedFile`]
      case go.goQuoted:
        return isInput ? ['string', ...inner().filter((member) => member === 'null')] : inner()
      case go.goObject:
        return ['object']
      case go.goUnmarshaler: {
        // An absent value is not checked.
        const union = this.of(args[0] as Recipe, isInput || sure?.runsRules ? side : 'unchecked', sure)
        return isInput ? [...union, 'null', 'undefined'] : union
      }
      case go.orZero:
        return isInput
          ? [...inner(), 'null', 'undefined']
          : inner().filter((member) => member !== 'undefined')
      case v.nullable:
        return [...inner(), 'null']
      case v.optional:
        return [...inner(), 'undefined']
      case v.union:
        return args.flatMap((_, i) => inner(i))
      case v.array:
      case go.goArray:
        return listOf(items())
      case v.record: {
        const hasNumbers = !isInput && args[0] instanceof Call && args[0].combinator === go.goIntKey
        return [`${this.names.global('Record')}<${hasNumbers ? 'number' : 'string'}, ${spell(items())}>`]
      }
      case go.sealed:
        return inner()
      case go.withoutRules:
        return this.of(args[0] as Recipe, side === 'output' && !sure?.runsRules ? 'unchecked' : side)
      case v.lazy:
        return this.of((args[0] as Thunk).body, side)
      default:
        return ['unknown']
    }
  }
}
