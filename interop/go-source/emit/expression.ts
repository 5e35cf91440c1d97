import { literal } from '../../../src/index.js'
import * as ts from '../../typescript/build.js'
import { Call, Named, Piped, Thunk } from '../../go/recipe.js'
import { type Definition, type KeyNotes, Reference } from '../readers/structs/definition.js'
import { isPlainObject, Snippet } from '../translate/recipe-parts.js'
import { WITHOUT_RULES } from '../readers/structs/whole-checks.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { marked } from './doc.js'

/** `pipe` has typed overloads for only so many steps. */
const MAX_STEPS = 16

/** A schema that is built through the function `define`, so that a bundler can drop it. */
export function deferred(define: string, schema: ts.Expression): ts.Expression {
  return { ...ts.call(ts.name(define), [ts.arrow([], schema)]), isPure: true, isTall: true }
}

/** Turns recipes into the TypeScript that makes the same schemas. */
export class Expressions {
  constructor(
    private readonly names: Names,
    private readonly imports: Imports,
    /** The definitions that have a second schema, without their methods. */
    private readonly split: ReadonlySet<Definition>,
  ) {}

  nameOf = ({ definition, isWhole }: Reference): string =>
    this.names.of(definition) + (!isWhole && this.split.has(definition) ? '$Part' : '')

  /** With `keys`, the recipe is that of a struct, whose fields get a line each. */
  of(part: unknown, keys?: ReadonlyMap<string, KeyNotes>, user?: unknown): ts.Expression {
    if (part instanceof Reference) return ts.name(this.nameOf(part))
    if (part === WITHOUT_RULES) return this.imports.combinator(WITHOUT_RULES.resolve())
    if (part instanceof Snippet) return ts.raw(part.name, 'arrow', part.uses)
    if (part instanceof Named) return this.imports.custom(part, user)
    if (part instanceof Thunk) return ts.arrow([], this.of(part.body))
    if (part instanceof Call) {
      const { combinator, args } = part
      const callee = this.imports.combinator(combinator)
      // To `literal` it is a value, and to any other an argument that is left out.
      const given = args.slice(
        0,
        args.findLastIndex((arg) => arg !== undefined || combinator === literal) + 1,
      )
      return ts.call(
        callee,
        given.map((arg, i) => this.of(arg, i === 0 ? keys : undefined, combinator)),
      )
    }
    if (part instanceof Piped) {
      const steps = part.steps.map((step) => this.of(step))
      let schema = this.of(part.schema, keys)
      while (steps.length > 0) schema = ts.call(ts.member(schema, 'pipe'), steps.splice(0, MAX_STEPS))
      return schema
    }
    if (Array.isArray(part)) return ts.array(part.map((item) => this.of(item)))
    if (isPlainObject(part)) {
      const properties = Object.entries(part)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => ts.property(key, this.of(value), marked(keys?.get(key)?.marks ?? [])))
      return ts.object(properties, keys !== undefined)
    }
    if (typeof part === 'function') return this.imports.combinator(part)
    if (part instanceof RegExp) return ts.raw(String(part), 'primary')
    if (Object(part) === part) throw new TypeError('a recipe holds a value that cannot be printed')
    return ts.literal(part as ts.Primitive)
  }
}
