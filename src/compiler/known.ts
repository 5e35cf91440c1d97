import type { Def } from '../core/description.js'
import type { Node } from '../core/nodes.js'
import { buildFieldRule } from '../steps/fields/field-rule.js'
import { buildWhen } from '../steps/fields/when.js'
import { buildConvert } from '../steps/filters/convert.js'
import { buildSwitch } from '../steps/logic/by-type.js'
import { buildChoice } from '../steps/logic/choice.js'
import { passThrough } from '../steps/logic/decoded.js'
import { buildInner } from '../steps/logic/each.js'
import { buildAll, buildOn } from '../steps/logic/group.js'
import { buildOmit } from '../steps/logic/omit-empty.js'
import { arrayParser, tupleParser } from '../schemas/array.js'
import { leafParser } from '../schemas/leaf.js'
import { objectParser } from '../schemas/object.js'
import { readerParser } from '../schemas/reader.js'
import { recordParser } from '../schemas/record.js'
import { unionParser } from '../schemas/union.js'
import { variantParser } from '../schemas/variant.js'

// Bases and steps are recognised by the interpreter that they carry, so that one with a familiar name and another
// behaviour is left to that interpreter. Those of tagpipe/go are told by name, to keep that entry from loading.

/** The bases that have a compiled form. The parser of a `wrapper` runs, over compiled children. */
export type Base =
  | 'leaf'
  | 'reader'
  | 'decoded'
  | 'sealed'
  | 'object'
  | 'array'
  | 'tuple'
  | 'record'
  | 'union'
  | 'variant'
  | 'wrapper'

export function baseOf({ parser, kind }: Def): Base | undefined {
  switch (parser as unknown) {
    case leafParser:
      return 'leaf'
    case readerParser:
      return 'reader'
    case passThrough:
      return 'decoded'
    case objectParser:
      return 'object'
    case arrayParser:
      return 'array'
    case tupleParser:
      return 'tuple'
    case recordParser:
      return 'record'
    case unionParser:
      return 'union'
    case variantParser:
      return 'variant'
  }
  if (kind === 'sealed') return kind
  return ['lazy', 'set', 'map', 'json', 'intersection'].includes(kind) ? 'wrapper' : undefined
}

export function isKnownStep({ op, build, async }: Node): boolean {
  const builders: unknown[] = [
    buildFieldRule,
    buildConvert,
    buildOmit,
    buildAll,
    buildOn,
    buildWhen,
    buildChoice,
    buildSwitch,
    buildInner,
  ]
  return !async && (!build || op === 'view' || builders.includes(build))
}
