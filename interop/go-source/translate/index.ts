// Translates the Go functions that validate a value into TypeScript. See docs/go-translation.md.

import * as std from '../../../src/go/std/index.js'
import { ANY, type GoType, pointee as modelPointee } from '../../go/model.js'
import { Call, call, type Recipe } from '../../go/recipe.js'
import { partsOf } from './recipe-parts.js'
import { type FuncDeclaration, GoSyntaxError, type TypeDeclaration } from '../syntax/tree.js'
import type { Place } from '../workspace/text.js'
import { OWN_VALUE, reflected } from './calls/reflection.js'
import { modelOf } from './calls/validator.js'
import { mayCall, translateWithTags } from './tag-order.js'
import { type Entry, leftOut, placeOf, Translated, translateEntry, type Translation } from './entry.js'
import { address, findMember, select } from './expressions/members.js'
import { TooLarge } from './model/function-state.js'
import { isErrorList, pointee, type Shape, STRING, type Type } from './model/types.js'
import { nodesIn } from '../syntax/walk.js'
import { constant, flawOf, type Omission, unknown, type Value } from './model/values.js'
import { GoProgram, MAX_WORK, type TranslatorOptions } from './program.js'
import { type GoExpression, valueOutside } from './free-variables.js'
import { stdCall, stdCallee } from './model/code.js'
import type * as ts from '../../typescript/build.js'

export type { TagReader } from './model/tag-runs.js'
export type { GoExpression, Omission, Translation, TranslatorOptions }

/** One use of a custom rule in a tag. */
export interface RuleSite {
  readonly type: GoType
  readonly param: string
  /** With the rule's name, one that sets its text field hands the new text on. */
  readonly name?: string | undefined
  readonly parent?: GoType | undefined
  readonly keyTag?: string | undefined
  /** Translates the rule for a nil pointer, which it then sees in place of a value. */
  readonly onNil?: boolean | undefined
  /** It takes the value itself and no `FieldLevel`, and after that these strings or the struct around the field. */
  readonly args?: readonly string[] | 'parent' | undefined
}

const CONTEXT = unknown('the arguments are known only when the program runs')

/** The keys of a decoded object that translated code reads. */
const keysRead = ({ fields, read }: Shape): string[] =>
  fields
    .filter((field) => read.has(field))
    .flatMap(({ key, marker, type }) => key ?? [...(marker ? [marker] : []), ...keysOf(type())])

function keysOf(type: Type): string[] {
  const target = pointee(type)
  return target.kind === 'struct' ? keysRead(target.shape) : []
}

function stepsOn(model: GoType, type: Type): Pick<Entry, 'recipeOf' | 'stepOf'> {
  if (modelPointee(model).kind !== 'struct') return { recipeOf: (fn) => call(std.validatedBy, fn) }
  return {
    recipeOf: (fn) => call(std.fieldsValidatedBy, keysOf(type), fn),
    stepOf: (fn, { keys = keysOf(type), usesClock }) =>
      keys.length === 1 && !usesClock
        ? call(std.fieldValidatedBy, keys[0], fn)
        : call(std.fieldsValidatedBy, keys, fn),
  }
}

const namesIn = (part: unknown): string[] =>
  part instanceof Translated ? [part.name] : partsOf(part).flatMap(namesIn)

export class Translator {
  private readonly program: GoProgram
  private readonly functions = new WeakMap<GoExpression, Value>()

  constructor(options: TranslatorOptions) {
    this.program = new GoProgram(options)
  }

  /** A `validator.Func`, for one use. Its recipe is a custom rule, which `goRule` takes. */
  rule(
    span: GoExpression,
    { type: model, param, name, parent, keyTag = 'json', onNil, args }: RuleSite,
  ): Translation {
    const target = modelPointee(model)

    if (target.kind === 'custom' && target.judged === 'projection')
      return leftOut(placeOf(span), `a rule on ${target.text} is not translated`)
    const { decoded } = this.program
    const translation = this.translate(placeOf(span), () => ({
      span,
      spreads: !args,
      type: decoded.of(onNil || args ? model : target, keyTag),
      gives: 'bool',
      callOn: args
        ? this.callingWith(span, args, parent && decoded.of(parent, keyTag))
        : this.calling(span, (value) => ({
            ...value,
            type: {
              kind: 'level',
              text: 'FieldLevel',
              of: value.type,
              param,
              parent: parent && decoded.of(parent, keyTag),
            },
          })),
      recipeOf: (fn, calls) =>
        call(
          std.ruleOf,
          fn,
          ...(calls.some((node) => stdCallee(node) === 'parent') ? [{ parent: true }] : []),
        ),
    }))
    const { recipe, omissions, changedFields } = translation
    const rewrites =
      name &&
      recipe instanceof Call &&
      recipe.args.length === 1 &&
      omissions.length === 0 &&
      changedFields?.join() === OWN_VALUE
    return rewrites
      ? { ...translation, changesValue: false, recipe: call(std.rewritingRule, name, recipe.args[0]) }
      : translation
  }

  /** A `validator.StructLevelFunc`. Its recipe is a step. */
  structLevel(span: GoExpression, model: GoType, keyTag = 'json'): Translation {
    return this.translate(placeOf(span), () => {
      const type = this.program.decoded.of(modelPointee(model), keyTag)
      const callOn = this.calling(span, (value) => ({
        ...value,
        type: { kind: 'level', text: 'StructLevel', of: value.type },
      }))
      return { span, type, gives: 'tuple', callOn, recipeOf: (fn) => call(std.structLevel, keysOf(type), fn) }
    })
  }

  /** A `func(T) error`, or one that takes a `*T`. Its recipe is a step. */
  validator(span: GoExpression, model: GoType, keyTag = 'json'): Translation {
    return this.translate(
      placeOf(span),
      () => {
        const { types, decoded } = this.program
        const { callee } = this.functionOf(span)
        const [written] =
          callee?.kind === 'source'
            ? callee.syntax.signature.params.map(({ type }) => types.resolve(type, callee))
            : []
        const takesAddress = written?.kind === 'pointer' && model.kind !== 'pointer'
        const own = takesAddress ? written.elem : written
        const type = decoded.of(
          model,
          keyTag,
          own?.kind === 'any' || (own?.kind === 'opaque' && model.kind !== 'custom') ? undefined : own,
        )
        const callOn = this.calling(span, takesAddress ? address : (value) => value)
        return { span, type, gives: 'error', callOn, ...stepsOn(model, type) }
      },
      translateWithTags,
    )
  }

  /** Whether a type has such a method: one whose last result is an error. Its arguments are not known. */
  hasMethod(declaration: TypeDeclaration, name: string): boolean {
    return this.methodOf(declaration, name) !== undefined
  }

  /** Its recipe is a step, which must run only where the value is the whole input. */
  method(
    declaration: TypeDeclaration,
    name: string,
    model: GoType,
    keyTag = 'json',
  ): Translation | undefined {
    const method = this.methodOf(declaration, name)
    if (!method) return undefined
    const { file, place } = method
    return this.translate(
      place,
      () => {
        const type = this.program.decoded.of(model, keyTag, this.program.types.declared(declaration))
        const callOn: Entry['callOn'] = (state, value) => {
          const target = select(state, value, name)
          return [
            target,
            target.callee?.kind === 'source' ? target.callee.syntax.signature.params.map(() => CONTEXT) : [],
          ]
        }
        return {
          span: { file, node: { kind: 'name', name, from: place.offset, to: place.offset } },
          type,
          gives: 'error',
          callOn,
          ...stepsOn(model, type),
        }
      },
      (program, entry) => translateWithTags(program, entry, method),
    )
  }

  /** Whether one method of a type may call a method of the other name. */
  mayCall(declaration: TypeDeclaration, name: string, other: string): boolean {
    const method = this.methodOf(declaration, name)
    return method !== undefined && mayCall(this.program.checker, method, (each) => each === other)
  }

  /** A `validator.CustomTypeFunc`, for one type. Its recipe is a function, and `projects` the type of what that gives. */
  projection(
    span: GoExpression,
    model: GoType,
    keyTag: string,
  ): { recipe: Recipe; projects: GoType } | undefined {
    const { recipe, result, omissions } = this.translate(placeOf(span), () => ({
      span,
      type: this.program.decoded.of(model, keyTag),
      gives: 'any',
      callOn: this.calling(span, reflected),
      recipeOf: (fn) => call(std.projectionOf, fn),
    }))
    const projects = result && !flawOf(result) && (result.type.kind === 'any' ? ANY : modelOf(result.type))
    return recipe && projects && omissions.length === 0 ? { recipe, projects } : undefined
  }

  /** The declarations that these recipes need, as a paragraph each. */
  declarationsFor(recipes: readonly Recipe[]): ts.Block[] {
    return this.program.declarations.needs(namesIn(recipes)).map((declaration) => [declaration])
  }

  /** The functions of `tagpipe/go/std` that the code of these recipes calls. */
  stdCalleesOf(recipes: readonly Recipe[]): string[] {
    return this.program.declarations.stdCallsOf(namesIn(recipes)).map((each) => stdCallee(each)!)
  }

  private methodOf(declaration: TypeDeclaration, name: string): FuncDeclaration | undefined {
    const { types, packages } = this.program
    const method = findMember(types.declared(declaration), name)?.method
    const syntax = method && packages.syntaxOf(method)
    if (!syntax || syntax instanceof GoSyntaxError) return method
    const last = syntax.signature.results.at(-1)
    const verdict = last && types.resolve(last.type, method)
    return verdict && (verdict.kind === 'error' || isErrorList(verdict)) ? method : undefined
  }

  private translate(place: Place, describe: () => Entry, run = translateEntry): Translation {
    // The rules that `Var` names are translated in the middle of its caller.
    const { work, tagRuns } = this.program
    Object.assign(this.program, { work: 0, place, tagRuns: undefined })
    try {
      return run(this.program, describe())
    } catch (error) {
      if (error instanceof TooLarge)
        return leftOut(place, error.message || `it takes more than ${MAX_WORK} steps to translate`)
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error
      if (/call stack/i.test(error.message)) return leftOut(place, 'it nests too deeply to translate')
      const { source, offset } = this.program.place ?? place
      const { line, column } = source.position(offset)
      const where = `${source.path}:${line}:${column}`
      throw new Error(`a bug in the translation of ${where}: ${error.message}`, { cause: error })
    } finally {
      Object.assign(this.program, { work, tagRuns })
    }
  }

  private functionOf(span: GoExpression): Value {
    if (!this.functions.has(span)) this.functions.set(span, valueOutside(this.program, span))
    return this.functions.get(span)!
  }

  /** Only a function that names the struct is given it, since reading that costs time. */
  private callingWith(
    span: GoExpression,
    args: NonNullable<RuleSite['args']>,
    parent?: Type,
  ): Entry['callOn'] {
    return (_, value) => {
      const target = this.functionOf(span)
      if (args !== 'parent') return [target, [value, ...args.map((arg) => constant(arg, STRING))]]
      const { signature, body } = target.callee?.kind === 'source' ? target.callee.syntax : {}
      const name = signature?.params[1]?.name
      const isRead = parent && nodesIn(body ?? []).some((node) => node.kind === 'name' && node.name === name)
      const code = isRead && stdCall('parent', [], this.program.output.typeOf(parent))
      return [target, [value, code ? { type: parent, code } : CONTEXT]]
    }
  }

  /** A function that was registered with a context takes that first. */
  private calling(span: GoExpression, wrap: (value: Value) => Value): Entry['callOn'] {
    return (_, value) => {
      const target = this.functionOf(span)
      const takesContext =
        target.callee?.kind === 'source' && target.callee.syntax.signature.params.length === 2
      return [target, [...(takesContext ? [CONTEXT] : []), wrap(value)]]
    }
  }
}
