import { roleOf } from '../../libraries/index.js'
import type { Block, Expr, GoFile, SyntaxNode, TypeDeclaration } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Decoder, Decoding } from './decoder.js'
import { usesLocalType } from './decoder-statements.js'
import { basic, fieldsOf, instanceOf, isLocal, type Type } from '../../types/type.js'
import { qualifierIn } from '../../types/type-text.js'
import { syntaxOf } from '../../syntax/parse.js'
import type { Code } from '../registrations.js'
import type { Parsing } from '../../libraries/index.js'
import { StoredValue } from './stored-value.js'

/** A type that decodes one other value, and makes itself from that. */
export interface Wrapper {
  /** What the JSON holds. `raw`: the method reads the JSON text itself. */
  readonly wire: { readonly type: Type; readonly file: GoFile } | 'raw'
  /** The field that the wire goes into, if it goes straight into one. */
  readonly field?: string | undefined
  readonly skipsNull: boolean
  /** The Go value is the wire's value. */
  readonly isSame: boolean
  readonly parsing?: Parsing | undefined
  /** A `func(wire) error` of what may refuse it. */
  readonly check?: Code | undefined
}

const WIRE = 'sent'

/** A type as a file would write it, if it is a simple one. */
function spell(type: Type, file: GoFile): string | undefined {
  const instance = instanceOf(type)
  const named = instance
    ? { name: instance.declaration.name, args: instance.args }
    : type.kind === 'unknown' && type.outside
  if (named)
    return named.args.length > 0 ? undefined : [qualifierIn(file, type) ?? [], named.name].flat().join('.')
  if (type.kind === 'basic') return type.name
  if (type.kind === 'interface') return type.methods.length + type.embedded.length === 0 ? 'any' : undefined
  const [key, elem] = [type.kind === 'map' && spell(type.key, file), 'elem' in type && spell(type.elem, file)]
  const prefix = { pointer: '*', slice: '[]', map: key && `map[${key}]` }[type.kind as string]
  return prefix && elem ? prefix + elem : undefined
}

class WrapperReader {
  private readonly stored: StoredValue

  constructor(
    private readonly decoder: Decoder,
    private readonly declaration: TypeDeclaration,
  ) {
    this.stored = new StoredValue(decoder, declaration)
  }

  read(): Wrapper | undefined {
    const { decoder } = this
    const { body, data, method } = decoder
    const isParam = method.name === 'UnmarshalParam'
    if (isParam || method.name === 'UnmarshalText') {
      const isText = (node: Expr | undefined): boolean =>
        decoder.isData(decoder.converted(node, 'string', this.declaration) ?? (isParam ? node : undefined))
      const check = isParam
        ? this.check(`${data.name} string`, '', body)
        : this.check(`${WIRE} string`, `${data.name} := []byte(${WIRE})`, body)
      const parsing = this.stored.parsing(body, isText)
      const wire = { type: basic('string'), file: method.file }
      return { wire, skipsNull: true, isSame: this.stored.isOnly(body, isText), parsing, check }
    }
    return this.decoded() ?? this.raw()
  }

  private decoded(): Wrapper | undefined {
    const { decoder, declaration } = this
    const decoding = decoder.decoding()
    if (!decoding || decoding.strict) return undefined
    const { target, variables, rest, skipsNull, presets } = decoding
    if (
      nodesIn(rest).some(
        (node) =>
          node.kind === 'call' &&
          /Unmarshal|Decode|ReadJSON/.test('name' in node.callee ? node.callee.name : '') &&
          decoder.mentions(node, [decoder.data]),
      )
    )
      return undefined
    const { variable, field } = decoder.rootOf(decoder.converted(target) ?? target)
    const isInPlace = variable === decoder.receiver
    const wire = this.wireOf(decoding)
    const value = variable && variables.get(variable)
    const isPreset =
      value && (value.kind === 'composite' ? value.items.length > 0 : !decoder.calls(value, 'make'))
    if (!wire || (wire.type.kind === 'struct' && !wire.type.alias) || isPreset || usesLocalType(wire.type))
      return undefined

    const isWire = (node: Expr | undefined): boolean =>
      !isInPlace && decoder.is(decoder.converted(node, declaration) ?? node, variable)
    const text = wire.file === decoder.file ? spell(wire.type, wire.file) : undefined
    const others = [...variables.keys()].filter((each) => each !== variable && each.name !== 'err')
    const needsCheck = this.mayRefuse(rest)
    if (
      needsCheck &&
      (text === undefined || field || declaration.params.length > 0 || decoder.mentions(rest, others))
    )
      return undefined
    const start = [
      ...(decoder.mentions(rest, [decoder.data]) ? [`var ${decoder.data.name} []byte`] : []),
      ...(isInPlace ? [`${decoder.receiver.name} = ${declaration.name}(${WIRE})`] : []),
    ]
    const isUsedInErrorsOnly = nodesIn(rest).every(
      (node) =>
        !decoder.isData(node) ||
        nodesIn(rest).some(
          (outer) => outer.kind === 'return' && outer.from <= node.from && node.to <= outer.to,
        ),
    )
    if (needsCheck && !isUsedInErrorsOnly) return undefined
    return {
      wire,
      field,
      skipsNull,
      isSame: !field && presets.length === 0 && this.stored.isOnly(rest, isWire, isInPlace),
      parsing: isInPlace || text !== 'string' ? undefined : this.stored.parsing(rest, isWire, skipsNull),
      check: needsCheck
        ? this.check(`${isInPlace ? WIRE : (variable?.name ?? '_')} ${text}`, start.join('; '), rest)
        : undefined,
    }
  }

  /** The type that the JSON decoder is given to fill. */
  private wireOf({ target, variables }: Decoding): { type: Type; file: GoFile } | undefined {
    const { decoder, declaration } = this
    const { checker, file } = decoder
    const argument = decoder.converted(target) ?? target
    const inner = argument.kind === 'unary' ? argument.operand : argument
    const { variable, field } = decoder.rootOf(inner)
    let wire = { type: checker.typeOf(inner, file), file }
    if (field) {
      const isDirect =
        argument === target && inner.kind === 'select' && decoder.is(inner.operand, decoder.receiver)
      const fields =
        isDirect && declaration.type.kind === 'struct' ? fieldsOf(checker.definedAs(declaration)) : []
      const found = fields.find(({ syntax }) => syntax.name === field)
      if (!found) return undefined
      wire = { type: found.type(), file: found.file }
    } else if (!variable || !variables.has(variable) || inner.kind !== 'name') {
      const isMade = argument !== target || inner.kind === 'composite' || decoder.calls(inner, 'new')
      const given = checker.typeOf(target, file)
      if (!isMade || given.kind !== 'pointer') return undefined
      wire.type = given.elem
    }
    // A local type has no methods, and the type itself stands for what it is made from.
    const local = instanceOf(wire.type)?.declaration
    if (local && isLocal(local)) wire.type = checker.definedAs(local)
    const isOwn = instanceOf(wire.type)?.declaration === declaration
    return isOwn ? { type: checker.definedAs(declaration), file: declaration.file } : wire
  }

  private mayRefuse = (body: Block): boolean =>
    nodesIn(body).some((node) => node.kind === 'return' && !this.decoder.returnsNil(node))

  /** A method that never calls the JSON decoder. */
  private raw(): Wrapper | undefined {
    const { decoder } = this
    const { body, data, method } = decoder
    // Another decoder is given the data and a place to fill.
    const isPlace = (node: SyntaxNode): boolean =>
      (node.kind === 'unary' && node.operator === '&') || decoder.is(node, decoder.receiver)
    const decodes = (node: SyntaxNode): boolean =>
      node.kind === 'localType' ||
      (node.kind === 'call' &&
        ((roleOf(decoder.checker.calleeOf(node, decoder.file)) ?? 'marshalsJson') !== 'marshalsJson' ||
          (node.callee.kind === 'select' && ['UnmarshalJSON', 'UnmarshalText'].includes(node.callee.name)) ||
          (decoder.mentions(node, [data]) && nodesIn(node.args).some(isPlace))))
    const isDelegated = (syntaxOf(method)?.signature.params.length ?? 1) > 1
    if (isDelegated || nodesIn(body).some(decodes) || this.declaration.params.length > 0) return undefined
    const exit = decoder.earlyExit(body[0], decoder.isData)
    const isKnownExit =
      exit?.texts.every((text) => ['null', '""', ''].includes(text)) &&
      exit.body.every(this.stored.storesZero)
    const isRaw = (node: Expr | undefined): boolean => decoder.isData(decoder.converted(node, 'string'))
    const isUnquoted = (node: Expr | undefined): boolean =>
      node?.kind === 'call' &&
      decoder.calls(node, 'strings.Trim') &&
      isRaw(node.args[0]) &&
      decoder.stringOf(node.args[1]!) === '"'
    const rest = isKnownExit ? body.slice(1) : body
    const quoted = this.stored.parsing(rest, isRaw)
    const inner = /^"(.*)"$/s.exec(quoted?.layout ?? '')?.[1]
    const found =
      inner === undefined
        ? this.stored.parsing(rest, isUnquoted, false, true)
        : { ...quoted!, allowsEmpty: false, layout: inner }
    // A number that is not in quotes could match a layout of digits alone.
    const parsing = /.[-: /]/.test(found?.layout ?? '') && {
      ...found!,
      allowsEmpty: found!.allowsEmpty || (isKnownExit === true && exit!.texts.includes('""')),
      skipsNull: found!.skipsNull || (isKnownExit === true && exit!.texts.includes('null')),
    }
    return {
      wire: 'raw',
      skipsNull: false,
      isSame: false,
      parsing: parsing || undefined,
      check: this.check(`${data.name} []byte`, '', body),
    }
  }

  /** The statements as a function of the wire, in which the receiver is a local value. */
  private check(parameter: string, start: string, body: Block): Code | undefined {
    if (!this.mayRefuse(body)) return undefined
    const { decoder } = this
    const { receiver } = decoder
    const nodes = nodesIn(body)
    const targets = nodes
      .flatMap((node) => (node.kind === 'assign' ? node.targets : []))
      .filter(decoder.isInReceiver)
    const isRead =
      start.includes(`${receiver.name} =`) ||
      nodes.some(
        (node) =>
          decoder.is(node, receiver) && !targets.some(({ from, to }) => from <= node.from && node.to <= to),
      )
    const first = [isRead && `var ${receiver.name} ${this.declaration.name}`, start].filter(
      Boolean,
    ) as string[]
    return decoder.excerpt(parameter, first, body, (node) => {
      if (isRead)
        return node.kind === 'unary' && node.operator === '*' && decoder.is(node.operand, receiver)
          ? receiver.name
          : undefined
      // What is only stored cannot refuse anything.
      if (node.kind === 'assign' && decoder.isStore(node)) return '_ = 0'
      return targets.includes(node as Expr) ? '_' : undefined
    })
  }
}

/** Absent where the method does more than can be followed. */
export const wrapperOf = (decoder: Decoder, declaration: TypeDeclaration): Wrapper | undefined =>
  new WrapperReader(decoder, declaration).read()
