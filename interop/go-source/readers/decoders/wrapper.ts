import type {
  Block,
  Expr,
  GoFile,
  Statement,
  SyntaxNode,
  TypeDeclaration,
  TypeSyntax,
} from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { Decoder } from './decoder.js'
import {
  calledPath,
  converted,
  earlyExit,
  isName,
  mentions,
  returnsNil,
  rootOf,
} from './decoder-statements.js'
import { syntaxOf } from '../../syntax/parse.js'
import type { Code } from '../registrations.js'
import type { Parsing } from '../../libraries/index.js'
import { StoredValue } from './stored-value.js'

/** A type that decodes one other value, and makes itself from that. */
export interface Wrapper {
  /** What the JSON holds. `raw`: the method reads the JSON text itself. */
  readonly wire: { readonly syntax: TypeSyntax; readonly file: GoFile } | 'raw'
  /** The field that the wire goes into, if it goes straight into one. */
  readonly field?: string | undefined
  readonly skipsNull: boolean
  /** The Go value is the wire's value. */
  readonly isSame: boolean
  readonly parsing?: Parsing | undefined
  /** A `func(wire) error` of what may refuse it. */
  readonly check?: Code | undefined
}

const STRING: TypeSyntax = { kind: 'name', name: 'string', args: [], from: 0, to: 0 }

const WIRE = 'sent'

function typeText(type: TypeSyntax): string | undefined {
  const elem = 'elem' in type ? typeText(type.elem) : ''
  if (elem === undefined) return undefined
  if (type.kind === 'name')
    return type.args.length > 0 ? undefined : [type.qualifier, type.name].filter(Boolean).join('.')
  const key = type.kind === 'map' && typeText(type.key)
  return {
    interface:
      type.kind === 'interface' && type.methods.length + type.embedded.length === 0 ? 'any' : undefined,
    pointer: `*${elem}`,
    slice: `[]${elem}`,
    map: key ? `map[${key}]${elem}` : undefined,
  }[type.kind as string]
}

const mayRefuse = (body: Block): boolean =>
  nodesIn(body).some((node) => node.kind === 'return' && !returnsNil(node as Statement))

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
        decoder.isData(converted(node, 'string', this.declaration.name) ?? (isParam ? node : undefined))
      const check = isParam
        ? this.check(`${data} string`, '', body)
        : this.check(`${WIRE} string`, `${data} := []byte(${WIRE})`, body)
      const parsing = this.stored.parsing(body, isText)
      const wire = { syntax: STRING, file: method.file }
      return { wire, skipsNull: true, isSame: this.stored.isOnly(body, isText), parsing, check }
    }
    return this.decoded() ?? this.raw()
  }

  private decoded(): Wrapper | undefined {
    const { decoder, declaration } = this
    const decoding = decoder.decoding()
    if (!decoding || decoding.strict) return undefined
    const { target, variables, types, rest, skipsNull, presets } = decoding
    if (
      nodesIn(rest).some(
        (node) =>
          node.kind === 'call' &&
          /Unmarshal|Decode|ReadJSON/.test('name' in node.callee ? node.callee.name : '') &&
          mentions(node, [decoder.data]),
      )
    )
      return undefined
    const { name, field } = rootOf(target.kind === 'call' ? (target.args[0] ?? target) : target) ?? {}
    const variable = name === undefined ? undefined : variables.get(name)
    const isInPlace = name === decoder.receiver
    const inner = target.kind === 'unary' ? target.operand : target
    let wire = {
      syntax: variable?.type ?? Decoder.typeOfValue(variable?.value ?? target),
      file: decoder.method.file,
    }
    if (field) {
      const fields = declaration.type.kind === 'struct' && isInPlace ? declaration.type.fields : []
      const isDirect = inner.kind === 'select' && inner.operand.kind === 'name'
      wire = {
        syntax: isDirect ? fields.find((each) => each.name === field)?.type : undefined,
        file: declaration.file,
      }
    }
    if (wire.syntax?.kind === 'name' && !wire.syntax.qualifier)
      wire.syntax = types.get(wire.syntax.name) ?? wire.syntax
    if (wire.syntax?.kind === 'name' && !wire.syntax.qualifier && wire.syntax.name === declaration.name)
      wire = { syntax: declaration.type, file: declaration.file }
    const { syntax, file } = wire
    const isPreset =
      variable?.value !== undefined &&
      (variable.value.kind !== 'composite'
        ? !isName((variable.value as Expr & { callee?: Expr }).callee, 'make')
        : variable.value.items.length > 0)
    if (
      !syntax ||
      syntax.kind === 'struct' ||
      isPreset ||
      [...types.keys()].some((each) => typeText(syntax)?.split(/\W+/).includes(each))
    )
      return undefined

    const isWire = (node: Expr | undefined): boolean =>
      !isInPlace && isName(converted(node, declaration.name) ?? node, name)
    const text = file === decoder.method.file ? typeText(syntax) : undefined
    const others = [...variables.keys()].filter((each) => each !== name && each !== 'err')
    const needsCheck = mayRefuse(rest)
    if (
      needsCheck &&
      (text === undefined || field || declaration.params.length > 0 || mentions(rest, others))
    )
      return undefined
    const start = [
      ...(mentions(rest, [decoder.data]) ? [`var ${decoder.data} []byte`] : []),
      ...(isInPlace ? [`${decoder.receiver} = ${decoder.receiverType}(${WIRE})`] : []),
    ]
    const isUsedInErrorsOnly = nodesIn(rest).every(
      (node) =>
        !decoder.isData(node as Expr) ||
        nodesIn(rest).some(
          (outer) => outer.kind === 'return' && outer.from <= node.from && node.to <= outer.to,
        ),
    )
    if (needsCheck && !isUsedInErrorsOnly) return undefined
    return {
      wire: { syntax, file },
      field,
      skipsNull,
      isSame: !field && presets.length === 0 && this.stored.isOnly(rest, isWire, isInPlace),
      parsing: isInPlace || text !== 'string' ? undefined : this.stored.parsing(rest, isWire, skipsNull),
      check: needsCheck
        ? this.check(`${isInPlace ? WIRE : name} ${text}`, start.join('; '), rest)
        : undefined,
    }
  }

  /** A method that never calls the JSON decoder. */
  private raw(): Wrapper | undefined {
    const { decoder } = this
    const { body, data, method } = decoder
    const handsOn = (node: SyntaxNode): boolean =>
      node.kind === 'call' && 'name' in node.callee && /unmarshal|decode|ReadJSON/i.test(node.callee.name)
    const isDelegated = (syntaxOf(method)?.signature.params.length ?? 1) > 1
    if (isDelegated || nodesIn(body).some(handsOn) || this.declaration.params.length > 0) return undefined
    const exit = earlyExit(body[0], decoder.isData, decoder.stringOf)
    const isKnownExit =
      exit?.texts.every((text) => ['null', '""', ''].includes(text)) &&
      exit.body.every(this.stored.storesZero)
    const isRaw = (node: Expr | undefined): boolean => decoder.isData(converted(node, 'string'))
    const isUnquoted = (node: Expr | undefined): boolean =>
      node?.kind === 'call' &&
      calledPath(node, method.file) === 'strings.Trim' &&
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
      check: this.check(`${data} []byte`, '', body),
    }
  }

  /** The statements as a function of the wire, in which the receiver is a local value. */
  private check(parameter: string, start: string, body: Block): Code | undefined {
    if (!mayRefuse(body)) return undefined
    const { decoder } = this
    const { receiver, receiverType } = decoder
    const nodes = nodesIn(body)
    const targets = nodes
      .flatMap((node) => (node.kind === 'assign' ? node.targets : []))
      .filter((each) => rootOf(each)?.name === receiver)
    const isRead =
      start.includes(`${receiver} =`) ||
      nodes.some(
        (node) =>
          isName(node as Expr, receiver) &&
          !targets.some(({ from, to }) => from <= node.from && node.to <= to),
      )
    const first = [isRead && `var ${receiver} ${receiverType}`, start].filter(Boolean) as string[]
    return decoder.excerpt(parameter, first, body, (node) => {
      if (isRead)
        return node.kind === 'unary' && node.operator === '*' && isName(node.operand, receiver)
          ? receiver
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
