import { UNDEFINED } from '../../core/constants.js'
import type { Def } from '../../core/description.js'
import type { RuleNode } from '../../core/nodes.js'
import { SchemaError } from '../../core/schema-error.js'
import { escapeRegExp } from '../../core/show.js'
import { reachable } from '../../core/walk.js'
import { digitsUpTo } from '../integer-readers.js'
import { finiteValues } from '../values.js'

/** One way to fill a place in a template: a fixed text, or any text of a type that passes its rules. */
export type Piece = string | Open

type Numeral = 'int' | 'number' | 'bigint'

export interface Open {
  readonly kind: 'string' | Numeral
  readonly rules: readonly RuleNode[]
}

/** The pattern of a number as `String` writes it, without an exponent. An `int` is safe too. */
export function numeralOf(kind: Numeral): string {
  const whole = kind === 'int' ? digitsUpTo(BigInt(Number.MAX_SAFE_INTEGER)) : '\\d{1,100}'
  return `-?(?:0|(?!0)${whole})${kind === 'number' ? '(?:\\.\\d{1,100})?' : ''}`
}

export const LONGEST_NUMERAL = 202

/** The ways in which a schema fills its place. An absent value is no text. */
export function piecesOf(def: Def): Piece[] {
  const other = def.steps.find((node) => node.op !== 'rule' || node.async)
  if (other) throw new SchemaError(`templateLiteral: a part may have rules, but not ${other.code}`)
  const rules = def.steps as readonly RuleNode[]
  const takesNil = def.nil !== 0 || def.undefinedAt !== undefined
  if (takesNil && rules.some(({ onNil }) => onNil !== 'pass')) {
    throw new SchemaError('templateLiteral: a part cannot be both optional and required')
  }
  const absent = def.nil & UNDEFINED ? [''] : []
  // A list of values reflects only these rules.
  const isListable = reachable(def).every(({ steps }) =>
    steps.every(({ op, impure }) => op === 'rule' && !impure),
  )
  const values = isListable ? finiteValues(def) : undefined
  if (values) return [...values.map(String), ...absent]
  const nils = [...absent, ...(def.nullAt === undefined ? [] : ['null'])]
  if (!isListable && (def.kind === 'literal' || def.kind === 'boolean'))
    throw new SchemaError(
      'templateLiteral: list the values of a part, in place of checking them with your own code',
    )
  if (def.kind === 'union' && rules.length === 0)
    return [...new Set([...def.children.flatMap(piecesOf), ...nils])]
  if (['string', 'int', 'number', 'bigint'].includes(def.kind))
    return [{ kind: def.kind as Open['kind'], rules }, ...nils]
  throw new SchemaError(
    `templateLiteral: a part is text, a number, a boolean or a union of those, not ${def.kind}`,
  )
}

const patternOfPiece = (piece: Piece): string =>
  typeof piece === 'string'
    ? escapeRegExp(piece)
    : piece.kind === 'string'
      ? '[\\s\\S]*'
      : numeralOf(piece.kind)

/** A pattern for the whole template, which knows nothing of the rules. */
export const patternOf = (places: readonly (readonly Piece[])[]): string =>
  `^${places.map((pieces) => (pieces.length === 1 ? patternOfPiece(pieces[0]!) : `(?:${pieces.map(patternOfPiece).join('|') || '(?!)'})`)).join('')}$`

function nameOf(piece: Piece): string {
  if (typeof piece === 'string') return piece
  const { params, code } =
    piece.rules.find(({ keywords, code }) => keywords?.format || code === 'templateLiteral') ?? {}
  return (params?.template as string | undefined) ?? code ?? piece.kind
}

/** The template as a message shows it: `user_<int>.<png|jpg>`. */
export const sketchOf = (places: readonly (readonly Piece[])[]): string =>
  places
    .map((pieces) => {
      const names = pieces.map(nameOf).join('|')
      // A template inside has its own brackets.
      return pieces.length === 1 && (typeof pieces[0] === 'string' || names.includes('<'))
        ? names
        : `<${names}>`
    })
    .join('')
