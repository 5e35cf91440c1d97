import { SchemaError } from '../../core/schema-error.js'
import type { Schema, TypeOf } from '../../core/types.js'
import { format } from '../../define/rule.js'
import { defOf } from '../../define/schema.js'
import { string } from '../primitives.js'
import { matcherOf } from './match.js'
import { patternOf, type Piece, piecesOf, sketchOf } from './pieces.js'

/** What can be written into a template. */
export type Printable = string | number | bigint | boolean | null | undefined

/** A fixed part of a template, or a schema for what stands there. */
export type TemplatePart = string | number | bigint | boolean | Schema<Printable>

/** The text of one part. An absent value is no text. */
export type PartText<Part> = Part extends Schema
  ? PartText<TypeOf<Part>>
  : Part extends undefined
    ? ''
    : Part extends Printable
      ? `${Part}`
      : never

/** The template literal type of some parts. */
export type TemplateText<Parts, Start extends string = ''> = Parts extends readonly [
  infer First,
  ...infer Rest,
]
  ? TemplateText<Rest, `${Start}${PartText<First>}`>
  : Parts extends readonly []
    ? Start
    : `${Start}${string}`

/**
 * Text that is made of these parts, with the type to match: `templateLiteral('user_', int())`. Their rules hold. A part
 * with a filter is a `SchemaError`. A number has no exponent, no leading zero, and at most 100 digits on either side of
 * its point. Very ambiguous text is refused once the rules have read a million characters plus 64 times its length.
 */
export function templateLiteral<const Parts extends readonly TemplatePart[]>(
  ...parts: Parts
): Schema<TemplateText<Parts>, TemplateText<Parts>>
export function templateLiteral<const Parts extends readonly TemplatePart[]>(
  parts: Parts,
): Schema<TemplateText<Parts>, TemplateText<Parts>>
export function templateLiteral(...given: readonly (TemplatePart | readonly TemplatePart[])[]): Schema {
  const parts = given.flat()
  if (parts.length === 0)
    throw new SchemaError("templateLiteral needs one or more parts: templateLiteral('id_', int())")
  const isFixed = (part: unknown): boolean => ['string', 'number', 'bigint', 'boolean'].includes(typeof part)
  const places = parts.map((part): Piece[] =>
    isFixed(part) ? [String(part)] : piecesOf(defOf(part as Schema)),
  )
  const rules = places.flat().flatMap((piece) => (typeof piece === 'string' ? [] : piece.rules))
  const [template, pattern] = [sketchOf(places), patternOf(places)]
  return format({
    code: 'templateLiteral',
    params: { template },
    message: `must have the form ${template}`,
    narrows: true,
    ...(rules.some(({ impure }) => impure) && { impure: true }),
    args: [pattern],
    keywords: rules.length === 0 ? { pattern } : undefined,
    test: matcherOf(places),
  })(string())
}
