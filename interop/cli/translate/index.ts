// Translates the Go functions that validate a value into TypeScript. See docs/go-translation.md.

import { once } from '../../../src/core/on-first-use.js'
import * as std from '../../../src/go/std/index.js'
import { isSlot, layoutOf } from '../../go/layout.js'
import { type GoType, pointee as modelPointee } from '../../go/model.js'
import { Call, call, Piped, type Recipe, Thunk } from '../../go/recipe.js'
import { isPlainObject, Snippet } from '../model/definition.js'
import { isFilled } from '../requests/text-traits.js'
import type { FuncDeclaration, Place, TypeDeclaration } from '../source/syntax.js'
import { assigned } from './expressions/conversions.js'
import { address, findMember, select } from './expressions/members.js'
import { placed } from './expressions/messages.js'
import { omissionsIn } from './model/flow.js'
import { Frame, type Tagged, TooLarge } from './model/frame.js'
import { DECLARED } from './model/lines.js'
import { SELF } from './model/output.js'
import { ERROR, pointee, type Shape, type Type } from './model/types.js'
import { type Callee, flawOf, loaded, type Omission, PARTLY, unknown, type Value } from './model/values.js'
import { GoProgram, MAX_WORK, type TranslatorOptions } from './program.js'
import { type GoExpression, valueOfSpan } from './spans.js'
import { GoSyntaxError } from './syntax/parser.js'
import type { Expr } from './syntax/tree.js'

export type { GoExpression, Omission, TranslatorOptions }

export interface Translation {
  /** Absent where nothing is checked. */
  readonly recipe: Recipe | undefined
  readonly omissions: readonly Omission[]
  /** The Go code may write to the value. */
  readonly changesValue: boolean
  /** The Go names of the fields that it may write to. Absent where that may be any. */
  readonly changedFields?: readonly string[] | undefined
  /** It hands the value itself to the validator. */
  readonly runsTags: boolean
}

/** One use of a custom rule in a tag. */
export interface RuleSite {
  readonly type: GoType
  readonly param: string
  readonly parent?: GoType | undefined
  readonly keyTag?: string | undefined
  /** Go calls the rule for a nil pointer too. */
  readonly onNil?: boolean | undefined
}

/** The name of a translated function in a recipe. */
class Translated extends Snippet {}

const leftOut = (place: Place, reason: string): Translation => ({
  recipe: undefined,
  omissions: [{ place, reason }],
  changesValue: false,
  runsTags: false,
})

const placeOf = ({ file, from }: GoExpression): Place => ({ source: file.source, offset: from })

/** The keys of a decoded object that translated code reads. */
const keysRead = ({ fields, read }: Shape): string[] =>
  fields
    .filter((field) => read.has(field))
    .flatMap(({ key, marker, type }) => {
      const inner = pointee(type())
      return key ?? [...(marker ? [marker] : []), ...(inner.kind === 'struct' ? keysRead(inner.shape) : [])]
    })

/** Whether the rules of a struct's tags reach the struct at a path inside it. */
function tagsReach(type: Type, { path }: Tagged): boolean {
  let dives = 0
  for (const { field: name } of path) {
    const outer = pointee(type)
    const field = outer.kind === 'struct' ? outer.shape.fields.find((each) => each.name === name) : undefined
    if (field) {
      const rules = ['validate', 'binding'].flatMap((key) => field.tag?.get(key)?.split(',') ?? [])
      if (rules.some((rule) => ['-', 'structonly', 'nostructlevel'].includes(rule))) return false
      ;[type, dives] = [field.type(), rules.filter((rule) => rule === 'dive').length]
    } else if ('elem' in outer && dives-- > 0) type = outer.elem
    else return false
  }
  return true
}

export class Translator {
  private readonly program: GoProgram
  private readonly functions = new WeakMap<GoExpression, Value>()

  constructor(options: TranslatorOptions) {
    this.program = new GoProgram(options)
  }

  /** A `validator.Func`, for one use. Its recipe is a custom rule, which `goRule` takes. */
  rule(fn: GoExpression, { type, param, parent, keyTag = 'json', onNil }: RuleSite): Translation {
    if (onNil && type.kind === 'pointer')
      return leftOut(placeOf(fn), 'a rule that is called for a nil pointer is not translated')
    return this.guarded(placeOf(fn), () => {
      const { decoded } = this.program
      const of = decoded.of(modelPointee(type), keyTag)
      const level = (value: Value): Value => ({
        ...value,
        type: {
          kind: 'level',
          text: 'FieldLevel',
          of: value.type,
          param,
          parent: parent && decoded.of(parent, keyTag),
        },
      })
      return this.entry(fn, of, level, 'bool', (name) => {
        const readsParent = [...this.program.output.needs(name.name).values()].some((text) =>
          text.includes('std.parent'),
        )
        return call(std.ruleOf, name, ...(readsParent ? [{ parent: true }] : []))
      })
    })
  }

  /** A `validator.StructLevelFunc`. Its recipe is a step. */
  structLevel(fn: GoExpression, type: GoType, keyTag = 'json'): Translation {
    return this.guarded(placeOf(fn), () => {
      const of = this.program.decoded.of(modelPointee(type), keyTag)
      const level = (value: Value): Value => ({
        ...value,
        type: { kind: 'level', text: 'StructLevel', of: value.type },
      })
      return this.entry(fn, of, level, 'tuple', (name) =>
        call(std.structLevel, this.keysOf(type, keyTag, of, true), name),
      )
    })
  }

  /** A `func(T) error`, or one that takes a `*T`. Its recipe is a step. */
  validator(fn: GoExpression, type: GoType, keyTag = 'json'): Translation {
    return this.guarded(placeOf(fn), () => {
      const { callee } = this.functionOf(fn)
      const syntax = callee?.kind === 'source' ? callee.syntax.signature.params[0]?.type : undefined
      const written =
        syntax && callee?.kind === 'source' ? this.program.types.resolve(syntax, callee) : undefined
      const takesAddress = written?.kind === 'pointer' && type.kind !== 'pointer'
      const own = takesAddress ? written.elem : written
      const of = this.program.decoded.of(
        type,
        keyTag,
        own?.kind === 'any' || (own?.kind === 'opaque' && type.kind !== 'custom') ? undefined : own,
      )
      return this.entry(fn, of, takesAddress ? address : (value) => value, 'error', (name) =>
        this.step(type, keyTag, of, name),
      )
    })
  }

  /** Whether a type has such a method: one that takes nothing but a context, and whose last result is an error. */
  hasMethod(declaration: TypeDeclaration, name: string): boolean {
    return this.methodOf(declaration, name) !== undefined
  }

  /** Its recipe is a step, which must run only where the value is the whole input. */
  method(declaration: TypeDeclaration, name: string, type: GoType, keyTag = 'json'): Translation | undefined {
    const method = this.methodOf(declaration, name)
    if (!method) return undefined
    return this.guarded(method.place, () => {
      const of = this.program.decoded.of(type, keyTag, this.program.types.declared(declaration))
      const span = { file: method.file, from: method.place.offset, to: method.place.offset }
      return this.translate(
        span,
        of,
        'error',
        (step) => this.step(type, keyTag, of, step),
        (frame, value) => {
          const target = select(frame, value, name)
          const params = target.callee?.kind === 'source' ? target.callee.syntax.signature.params : []
          return [target, params.map(() => unknown('the context is known only when the program runs'))]
        },
      )
    })
  }

  /** The declarations that these recipes need, and their names. */
  print(recipes: readonly Recipe[]): { text: string; names: string[] } {
    const namesIn = (part: unknown): string[] => {
      if (part instanceof Translated) return [part.name]
      const parts =
        part instanceof Call
          ? part.args
          : part instanceof Piped
            ? [part.schema, part.steps]
            : part instanceof Thunk
              ? [part.body]
              : Array.isArray(part)
                ? part
                : isPlainObject(part)
                  ? Object.values(part)
                  : []
      return parts.flatMap(namesIn)
    }
    const needed = this.program.output.needs(namesIn(recipes).join(' '))
    return { text: [...needed.values()].join('\n\n'), names: [...needed.keys()] }
  }

  private methodOf(declaration: TypeDeclaration, name: string): FuncDeclaration | undefined {
    const { types, packages } = this.program
    const method = findMember(types.declared(declaration), name)?.method
    const syntax = method && packages.syntaxOf(method)
    if (!syntax || syntax instanceof GoSyntaxError) return method
    const { params, results } = syntax.signature
    const last = results.at(-1)?.type
    const takesNothing = params.every(({ type }) => type.kind === 'name' && type.name === 'Context')
    return takesNothing && last?.kind === 'name' && last.name === 'error' ? method : undefined
  }

  private guarded(place: Place, translate: () => Translation): Translation {
    this.program.work = 0
    try {
      return translate()
    } catch (error) {
      if (error instanceof TooLarge)
        return leftOut(place, `it takes more than ${MAX_WORK} steps to translate`)
      if (error instanceof RangeError) return leftOut(place, 'it nests too deeply to translate')
      throw error
    }
  }

  private functionOf(fn: GoExpression): Value {
    if (!this.functions.has(fn)) this.functions.set(fn, valueOfSpan(this.program, fn))
    return this.functions.get(fn)!
  }

  private keysOf(type: GoType, keyTag: string, held: Type, isAll = false): string[] {
    const struct = modelPointee(type)
    const model = struct.kind === 'struct' ? struct.model() : undefined
    // A type assertion gives the struct another shape, whose reads are not counted here.
    if (isAll && model)
      return layoutOf(model, keyTag).members.flatMap((member) =>
        isSlot(member) ? (isFilled(member) ? member.key : []) : (member.marker ?? []),
      )
    const target = pointee(held)
    return target.kind === 'struct' ? keysRead(target.shape) : []
  }

  private step(type: GoType, keyTag: string, held: Type, name: Snippet): Recipe {
    return modelPointee(type).kind === 'struct'
      ? call(std.fieldsValidatedBy, this.keysOf(type, keyTag, held), name)
      : call(std.validatedBy, name)
  }

  private entry(
    fn: GoExpression,
    type: Type,
    wrap: (value: Value) => Value,
    gives: Gives,
    recipeOf: (name: Snippet) => Recipe,
  ): Translation {
    return this.translate(fn, type, gives, recipeOf, (_, value) => {
      const target = this.functionOf(fn)
      const takesContext =
        target.callee?.kind === 'source' && target.callee.syntax.signature.params.length === 2
      return [
        target,
        [...(takesContext ? [unknown('the context is known only when the program runs')] : []), wrap(value)],
      ]
    })
  }

  /** Translates one call on the decoded value. */
  private translate(
    span: GoExpression,
    type: Type,
    gives: Gives,
    recipeOf: (name: Snippet) => Recipe,
    callOn: (frame: Frame, value: Value) => [target: Value, args: Value[]],
  ): Translation {
    const { program } = this
    const frame = new Frame(program, span.file)
    const node: Expr = { kind: 'name', name: '', from: span.from, to: span.to }
    frame.names.add('value')
    const value = loaded(
      type.kind === 'opaque'
        ? { ...unknown(type.reason, type), path: [] }
        : { type, code: 'value', path: [], isStable: true },
    )
    const [target, args] = callOn(frame, value)
    const callee: Callee | undefined = target.callee
    if (!callee) return leftOut(placeOf(span), flawOf(target) ?? PARTLY)
    const whole = program.call(frame, callee, { args, spreads: false, node }, target.unknown)
    const last = whole.type.kind === 'tuple' && gives === 'error' ? whole.items!.at(-1) : undefined
    const given = last ? { ...last, code: `${whole.code}[${whole.items!.length - 1}]` } : whole
    const result = gives === 'error' ? placed(assigned(frame, given, ERROR)) : given
    const flaw =
      result.unknown ??
      (result.type.kind === gives ? undefined : 'the function has results that are not expected')

    const unreached = frame.tagged
      .filter((tagged) => !tagsReach(type, tagged))
      .map(({ place }) => ({
        place,
        reason: 'the validator runs on a part of the value that its tags do not reach',
      }))
    const all = [
      ...omissionsIn(frame.effects.notes),
      ...unreached,
      ...(flaw ? [{ place: callee.kind === 'source' ? callee.place : placeOf(span), reason: flaw }] : []),
    ]
    const omissions = [
      ...new Map(
        all.map((omission) => [`${omission.place.source.path} ${omission.place.offset}`, omission]),
      ).values(),
    ]
    const changedFields = [...new Set([...frame.writes, ...frame.changed])]
    return {
      recipe:
        flaw || result.code === '' || result.isNil
          ? undefined
          : recipeOf(this.snippet(result.code, type, callee)),
      omissions,
      changesValue: frame.mutates || changedFields.length > 0,
      changedFields: frame.mutates ? undefined : changedFields,
      runsTags: frame.tagged.some(({ path }) => path.length === 0),
    }
  }

  private snippet(code: string, type: Type, callee: Callee): Snippet {
    const { output } = this.program
    const label = `${callee.kind === 'source' ? callee.label : 'go$call'}$entry`
    const name =
      /^([\p{ID_Continue}$]+)\(value\)$/u.exec(code)?.[1] ??
      output.declare(
        label,
        `const ${SELF} = (${/\bvalue\b/.test(code) ? `value${output.annotation(type)}` : ''}) => ${code.replaceAll(DECLARED, '')}`,
      )
    const load = once(() => output.load(name) as (value: unknown) => unknown)
    return new Translated(name, (value) => load()(value))
  }
}

/** The kind of what an entry returns: a boolean, an error, or nothing. */
type Gives = 'bool' | 'error' | 'tuple'
