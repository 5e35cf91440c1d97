// Calls of the functions that the table of libraries describes.
import { NATIVES } from '../../../analysis/natives.js'
import { is, isPrimitive, plain, textOf, type Value } from '../../../analysis/values.js'
import {
  describedPackage,
  HANDLING_PATH,
  intrinsicOf,
  libraryAt,
  libraryWrites,
} from '../../../libraries/index.js'
import { GOVALIDATOR_PATH } from '../../../libraries/modules/govalidator.js'
import { stdName } from '../../../libraries/std-declarations.js'
import type { SyntaxNode } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import { basic, nameOf, pointee, underlying } from '../../../types/type.js'
import { holdsInterface } from '../../structs/govalidator.js'
import type { Parameter } from '../model.js'
import type { Site } from './builtins.js'
import { isAbstract } from './operations.js'
import { isComplete, typeOfValue } from './spelling.js'
import { having, type Named, symbolicOf } from './symbolic.js'
import { go, listed, type Term } from './terms.js'
import { UnknownCalls } from './unknown-calls.js'

const PARSERS: Readonly<Record<string, Parameter['parsedAs']>> = {
  'strconv.Atoi': 'integer',
  'strconv.ParseInt': 'integer',
  'strconv.ParseUint': 'integer',
  'strconv.ParseFloat': 'number',
  'strconv.ParseBool': 'boolean',
  'github.com/google/uuid.Parse': 'uuid',
}

export const parsedBy = (library: string | undefined): Parameter['parsedAs'] => PARSERS[library ?? '']

export abstract class Libraries extends UnknownCalls {
  protected abstract readonly writer: Value

  /** The functions without a body in the table's stand-ins. */
  protected abstract primitive(name: string, args: readonly Value[]): Value

  protected outside(callee: Named, args: readonly Value[], site: Site | undefined, spelt?: Value): Value {
    const { path, name, receiver } = callee
    if (path === HANDLING_PATH && receiver === undefined) return this.primitive(name, args)
    const known =
      receiver === undefined
        ? this.errorCall(path!, name, args, site)
        : name === 'Error' && args.length === 0
          ? this.derived('the text of an error is not translated', [receiver], { type: basic('string') })
          : undefined
    if (known !== undefined) return known
    // A writer that was given the answer's own, such as a compressor, passes the JSON on.
    const isJson =
      name === 'Write' &&
      args.length === 1 &&
      this.optionsOf(args[0]!).every(([, data]) => symbolicOf(data).sent !== undefined)
    if (isJson && this.handovers.some(({ when }) => this.logic.implies(this.here, when)))
      return this.invoke(this.member(this.writer, name, this.at), args)
    if (
      path &&
      libraryAt(path).isValidator &&
      receiver !== undefined &&
      /^(?:Struct|Var)(?:Ctx)?$/.test(name)
    ) {
      const [subject, tag] = args.slice(Number(name.endsWith('Ctx')))
      const maker = describedPackage(path)?.functions.get('New')
      const validator = this.termOf(receiver) ?? (maker && go`${this.global(maker)}()`)
      if (validator && name.startsWith('Struct'))
        return this.runTags(subject!, (term) => go`${validator}.Struct(${term})`)
      const terms = [this.termOf(subject!), this.termOf(tag ?? null)]
      if (validator && isComplete(terms)) return this.verdictOf(go`${validator}.Var(${listed(terms)})`)
    }
    if (path === GOVALIDATOR_PATH && name === 'ValidateStruct') return this.validateStruct(args[0]!)
    const library = `${path}.${name}`
    const starts = library === 'strings.HasPrefix' ? this.pathStartsWith(args) : undefined
    if (starts !== undefined) return starts
    if (
      receiver === undefined &&
      Object.hasOwn(NATIVES, library) &&
      args.every((arg) => isPrimitive(plain(arg)))
    )
      return this.call(
        { kind: 'func', native: library },
        args.map((value) => ({ value })),
        this.at,
      )

    if (path && libraryAt(path).ozzo && name !== 'NewError')
      return this.ruleCall(name, args, site, spelt, receiver)

    const owner = receiver === undefined ? undefined : typeOfValue(receiver)
    const isComputed =
      path !== undefined &&
      (stdName(path, name, owner && nameOf(pointee(owner))?.name) ?? intrinsicOf(path, name)) !== undefined
    const head = spelt === undefined ? undefined : symbolicOf(spelt).term
    // The type of what a library gives may be known only to the translator.
    const isChained = path === undefined && head?.reads.length && symbolicOf(receiver).term?.call?.library
    const writes =
      path !== undefined &&
      args.some((arg, i) => !isPrimitive(arg) && libraryWrites({ path, name }, i) && libraryAt(path).writes)
    const terms =
      (isComputed || isChained) && head && !writes ? args.map((arg) => this.termOf(arg)) : [undefined]
    if (!isComplete(terms) && isComputed && !writes && !args.some((arg) => this.holdsFramework(arg)))
      return this.derived(
        `this use of ${name} is not translated`,
        receiver === undefined ? args : [receiver, ...args],
      )
    if (!isComplete(terms)) return this.unknownCall(callee, args, site, isComputed)
    if (parsedBy(library)) this.noteParsed(args[0]!, parsedBy(library))
    const dots = site?.isSpread ? '...' : ''
    return having(
      this.computed({ ...go`${head!}(${listed(terms)}${dots})`, call: { library, args: terms } }),
      { from: args },
    )
  }

  /** Middleware that serves files or pages often lets the paths of the API by. The route may decide that. */
  private pathStartsWith([subject, given]: readonly Value[]): boolean | undefined {
    const [start, prefix] = [this.route.pathStart, textOf(given)]
    if (!symbolicOf(subject).isUrlPath || prefix === undefined) return undefined
    this.asksPath = true
    if (start === undefined) return undefined
    return start.startsWith(prefix) || (prefix.startsWith(start) ? undefined : false)
  }

  /** Its first result is also false, without an error, where an interface is nil. */
  private validateStruct(subject: Value): Value {
    const fn = this.global(describedPackage(GOVALIDATOR_PATH)!.functions.get('ValidateStruct')!)
    const callOn = (term: Term): Term => go`func() error { _, err := ${fn}(${term}); return err }()`
    const type = typeOfValue(this.pointee(subject))
    const error =
      type && underlying(pointee(type)).kind !== 'struct' && !isAbstract(type)
        ? this.derived('ValidateStruct is given no struct', [subject])
        : this.runTags(subject, callOn, 'govalidator')
    const passes = this.either(
      this.isNil(error),
      () =>
        (type && !holdsInterface(type)) ||
        this.derived('ValidateStruct gives false for a nil interface', [subject]),
      () => false,
    )
    return { kind: 'tuple', items: [passes, error] }
  }

  private onlyReads(value: Value): boolean {
    if (!is(value, 'func') || !('literal' in value)) return false
    const { literal, environment } = value
    const { checker, file } = environment
    const isWritten = (node: SyntaxNode): boolean => {
      if (node.kind !== 'name' || !this.evaluator.summaries.at(node, file).has('store')) return false
      const symbol = checker.symbolOf(node, file)
      const isOwn = symbol?.kind === 'local' && symbol.place.offset > literal.from
      return !isOwn || checker.typeOfSymbol(symbol).kind !== 'basic'
    }
    return !nodesIn(literal.body).some(isWritten)
  }

  /** A call of ozzo-validation only computes, even where it takes a context. */
  private ruleCall(
    name: string,
    args: readonly Value[],
    site: Site | undefined,
    spelt?: Value,
    receiver?: Value,
  ): Value {
    const from = Number(name.startsWith('Validate') && name.endsWith('WithContext'))
    const terms = args.map((arg, i) => {
      if (i < from) return go`server`
      // A literal has no term. One that only reads costs only its rule.
      if (this.onlyReads(arg))
        return this.global({ kind: 'outside', name: 'it', path: 'a function literal that is not followed' })
      const { target } = symbolicOf(arg)
      // The address of a copy would not say which field it is.
      const field = name === 'Field' && target && this.termOf(this.evaluate(target.node, target.environment))
      return field && field.isPath ? go`&${field}` : this.termOf(arg)
    })
    const head = symbolicOf(spelt).term
    if (head && isComplete(terms))
      return this.computed(go`${head}(${listed(terms)}${site?.isSpread ? '...' : ''})`)
    const result = this.derived(`this use of ${name} is not translated`, [
      ...args.slice(from),
      receiver ?? null,
    ])
    for (const arg of args) if (is(arg, 'func')) this.handOver(arg, result)
    return result
  }
}
