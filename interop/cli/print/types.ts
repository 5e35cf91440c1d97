import { UNDEFINED } from '../../../src/core/constants.js'
import { defOf } from '../../../src/define/schema.js'
import * as go from '../../../src/go/index.js'
import * as v from '../../../src/index.js'
import { Call, evaluate, Named, Piped, type Recipe, type Thunk } from '../../go/recipe.js'
import { type Built, objectCallOf } from '../model/builder.js'
import { type Definition, Reference } from '../model/definition.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { docLines, INDENT, keyText } from './text.js'

/** What a schema gives, or what it accepts. */
export type Side = 'output' | 'input'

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
  private readonly built: ReadonlyMap<Definition, Built>

  constructor(
    all: readonly Built[],
    private readonly names: Names,
    private readonly imports: Imports,
  ) {
    this.built = new Map(all.map((built) => [built.definition, built]))
  }

  /** No Go name holds a `$`, so this one is always free. */
  nameOf = (definition: Definition, side: Side): string =>
    this.names.of(definition) + (side === 'input' ? '$Input' : '')

  /** The declaration of one side of a definition, without `export`. */
  declaration({ definition, recipe, keys }: Built, side: Side): string {
    const name = this.nameOf(definition, side)
    if (!keys) return `type ${name} = ${spell(this.of(recipe, side))}`
    const object = objectCallOf(recipe)
    if (side === 'input' && object.combinator === go.goForm)
      return `type ${name} = ${this.imports.aliasFor(go.goForm)}.FormInput`
    const hidden = (object.args[object.combinator === go.goForm ? 2 : 1] as go.GoObjectOptions | undefined)
      ?.hidden
    const lines = Object.entries(object.args[0] as Record<string, Recipe>)
      .filter(([key]) => !hidden?.includes(key))
      .flatMap(([key, field]) => {
        const union = this.of(field, side)
        const isOptional = union.includes('undefined') || union.includes('unknown')
        // An output leaves such a key out, and an input may hold `undefined` under it.
        const type = spell(union.filter((member) => side === 'input' || member !== 'undefined'))
        const doc = side === 'output' ? docLines(keys.get(key)?.doc ?? '') : []
        return [...doc, `${keyText(key)}${isOptional ? '?' : ''}: ${type}`]
      })
    return `interface ${name} {${lines.map((line) => `\n${INDENT}${line}`).join('')}${lines.length > 0 ? '\n' : ''}}`
  }

  private of(recipe: Recipe, side: Side): Union {
    if (recipe instanceof Call) return this.ofCall(recipe, side)
    if (recipe instanceof Piped) return this.ofPiped(recipe, side)
    if (recipe instanceof Reference) {
      const { definition } = recipe
      const built = this.built.get(definition)!
      const inner = built.keys ? undefined : this.of(built.recipe, side)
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

  /** Steps keep the type, but for the filter that turns empty text into `null`. */
  private ofPiped({ schema, steps }: Piped, side: Side): Union {
    const gives =
      side === 'output' && steps.some((step) => step instanceof Call && step.combinator === v.nullIfEmpty)
    return [...this.of(schema, side), ...(gives ? ['null'] : [])]
  }

  private ofCall({ combinator, args }: Call, side: Side): Union {
    const isInput = side === 'input'
    const inner = (at = 0): Union => this.of(args.at(at) as Recipe, side)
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
      case go.goBytes:
        return isInput ? ['string', 'number[]'] : [this.names.global('Uint8Array')]
      case go.goQuoted:
        return isInput ? ['string', ...inner().filter((member) => member === 'null')] : inner()
      case go.goObject:
        return ['object']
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
        return listOf(inner(-1))
      case v.record: {
        const hasNumbers = !isInput && args[0] instanceof Call && args[0].combinator === go.goIntKey
        return [`${this.names.global('Record')}<${hasNumbers ? 'number' : 'string'}, ${spell(inner(-1))}>`]
      }
      case go.sealed:
      case go.withoutRules:
        return inner()
      case v.lazy:
        return this.of((args[0] as Thunk).body, side)
      default:
        return ['unknown']
    }
  }
}
