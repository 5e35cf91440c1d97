import { Failure } from '../../workspace/failure.js'
import { GoSyntaxError } from '../../syntax/tree.js'
import type { Block, Expr, FuncDeclaration, Statement, SyntaxNode, TypeSyntax } from '../../syntax/tree.js'
import { nodesIn, typeSyntaxOf } from '../../syntax/walk.js'
import { attemptAt, calledPath, earlyExit, isName, mentions, rootOf } from './decoder-statements.js'
import { parseSnippet, syntaxOf } from '../../syntax/parse.js'
import type { Code } from '../registrations.js'
import { type Place, shown } from '../../workspace/text.js'
import type { Evaluator } from '../../analysis/evaluator.js'
import { textOf } from '../../analysis/values.js'
import { callsOn } from './writes.js'

/** The packages that read JSON as encoding/json does. */
const JSON_PACKAGE =
  /^(?:encoding\/json|github\.com\/(?:goccy\/go-json|json-iterator\/go|bytedance\/sonic|segmentio\/encoding\/json))\./

const READ_JSON = /^github\.com\/go-openapi\/swag(?:\/jsonutils)?\.ReadJSON$/

const isUnmarshal = (path = ''): boolean =>
  (JSON_PACKAGE.test(path) && path.endsWith('.Unmarshal')) || READ_JSON.test(path)

/** A method that hands its data to the JSON decoder once, before it does anything else of note. */
export interface Decoding {
  /** Where the data goes: `&alias`, `(*plain)(r)`, `&r.Value`. */
  readonly target: Expr
  /** The local types and variables before that. */
  readonly types: ReadonlyMap<string, TypeSyntax>
  readonly variables: ReadonlyMap<
    string,
    { readonly type?: TypeSyntax | undefined; readonly value?: Expr | undefined }
  >
  /** What it stores in its receiver before. */
  readonly presets: Block
  /** It returns early for `null`. */
  readonly skipsNull: boolean
  /** Where it refuses unknown keys, if it does. */
  readonly strict: Place | undefined
  readonly rest: Block
}

/** An `UnmarshalJSON` or `UnmarshalText` method. */
export class Decoder {
  private constructor(
    readonly method: FuncDeclaration,
    readonly body: Block,
    readonly receiver: string,
    /** As the method spells it, with its type parameters. */
    readonly receiverType: string,
    readonly data: string,
    private readonly names: { readonly result: string; readonly unmarshal: string | undefined },
    readonly evaluator: Evaluator,
  ) {}

  /** Absent unless the method parses, and can store into its receiver. */
  static of(method: FuncDeclaration, evaluator: Evaluator): Decoder | undefined {
    const own = Decoder.plain(method, evaluator)
    const [only, other] = own?.body ?? []
    const call = only?.kind === 'return' && !other ? only.values[0] : undefined
    if (call?.kind !== 'call' || !own!.isData(call.args[0])) return own
    // `return r.decode(data, json.Unmarshal)` leaves the work to another method, which CBOR or YAML may use too.
    const [name] = callsOn([call], own!.receiver)
    const worker = method.file.package.functions.get(`${method.receiver}.${name}`)
    if (!worker || name === 'UnmarshalText') return own
    const at = call.args.findIndex((callee) => isUnmarshal(calledPath({ ...call, callee }, method.file)))
    return Decoder.plain({ ...worker, name: method.name }, evaluator, at) ?? own
  }

  /** `unmarshalAt`: which of its parameters is `json.Unmarshal`. */
  private static plain(method: FuncDeclaration, evaluator: Evaluator, unmarshalAt = -1): Decoder | undefined {
    const { body, receiver, signature } = syntaxOf(method) ?? {}
    const data = signature?.params[0]?.name
    if (!body || !data || !receiver?.name || receiver.type.kind !== 'pointer') return undefined
    const names = {
      result: signature.results[0]?.name ?? 'err',
      unmarshal: signature.params[unmarshalAt]?.name,
    }
    return new Decoder(method, body, receiver.name, method.receiver!, data, names, evaluator)
  }

  placeOf = ({ from }: SyntaxNode): Place => ({ source: this.method.file.source, offset: from })

  stringOf = (node: Expr): string | undefined => textOf(this.evaluator.evaluate(node, this.method.file))

  isData = (node: Expr | undefined): boolean => isName(node, this.data)

  /** Whether a statement only assigns to the receiver, or to its fields. */
  isStore = (statement: Statement): boolean =>
    statement.kind === 'assign' && statement.targets.every((target) => rootOf(target)?.name === this.receiver)

  decoding(): Decoding | undefined {
    const { file } = this.method
    const found = {
      types: new Map<string, TypeSyntax>(),
      variables: new Map(),
      presets: [] as Statement[],
      skipsNull: false,
    }
    let [reader, strict]: [string?, Place?] = []
    for (const [i, statement] of this.body.entries()) {
      const attempt = attemptAt(this.body.slice(i))
      const target = attempt && this.targetOf(attempt.call, reader)
      if (target) return { ...found, strict, target, rest: attempt.rest }
      const exit = earlyExit(statement, this.isData, this.stringOf)
      const [name, value] = statement.kind === 'assign' ? [statement.targets[0]!, statement.values[0]!] : []
      const call =
        statement.kind === 'expression' && statement.value.kind === 'call'
          ? statement.value.callee
          : undefined
      if (exit?.texts.every((text) => text === 'null' || text === ''))
        found.skipsNull ||= exit.texts.includes('null')
      else if (this.isData(name) && calledPath(value, file) === 'bytes.TrimSpace') continue
      else if (name?.kind === 'name' && this.isReader(value)) reader = name.name
      else if (call?.kind === 'select' && isName(call.operand, reader) && call.name === 'UseNumber') continue
      else if (
        call?.kind === 'select' &&
        isName(call.operand, reader) &&
        call.name === 'DisallowUnknownFields'
      )
        strict = this.placeOf(statement)
      else if (mentions(statement, [this.data])) return undefined
      else if (statement.kind === 'localType')
        found.types.set(statement.declaration.name, statement.declaration.type)
      else if (statement.kind === 'var')
        for (const { names, type, values } of statement.specs)
          names.forEach(({ name: each }, at) => found.variables.set(each, { type, value: values[at] }))
      else if (statement.kind === 'assign' && statement.operator === ':=' && name?.kind === 'name')
        found.variables.set(name.name, { value })
      else if (this.isStore(statement)) found.presets.push(statement)
      else return undefined
    }
    return undefined
  }

  /** The type of a literal, of `new(T)` or of a conversion, behind any `&`. */
  static typeOfValue(node: Expr | undefined): TypeSyntax | undefined {
    if (node?.kind === 'unary') return Decoder.typeOfValue(node.operand)
    if (node?.kind === 'composite') return node.type
    if (node?.kind !== 'call') return undefined
    const isMade = isName(node.callee, 'new') || isName(node.callee, 'make')
    const type = typeSyntaxOf(isMade ? node.args[0]! : node.callee)
    return type?.kind === 'pointer' ? type.elem : type
  }

  /**
   * A function literal of some of the statements, for the translator. Each stays on its line, so that a message
   * about it points into the real file. `first` goes before them, and `rewrite` may give other text for a node.
   */
  excerpt(
    parameter: string,
    first: readonly string[],
    statements: Block,
    rewrite: (node: SyntaxNode) => string | undefined,
  ): Code {
    const { file, place } = this.method
    const { text, path } = file.source
    const lineBreaks = (from: number, to: number): string => text.slice(from, to).replace(/[^\n]+/g, '')
    const start = lineBreaks(0, place.offset)
    // The block lets the statements declare an `err` of their own.
    const head = `func(${parameter}) (${this.names.result} error) { ${first.map((each) => `${each}; `).join('')}{`
    let [code, at] = [head, place.offset]
    for (const statement of statements) {
      code += lineBreaks(at, statement.from) || (code === head ? '' : ';')
      at = statement.from
      for (const node of nodesIn(statement).toSorted((a, b) => a.from - b.from || b.to - a.to)) {
        const replacement = node.from < at ? undefined : rewrite(node)
        if (replacement === undefined) continue
        code += text.slice(at, node.from) + replacement + lineBreaks(node.from, node.to)
        at = node.to
      }
      code += text.slice(at, statement.to)
      at = statement.to
    }
    code += '\n}\nreturn nil\n}'
    const snippet = parseSnippet(file, start + code)
    if (snippet instanceof GoSyntaxError)
      throw new Failure(
        `${shown(path)}:${file.source.position(place.offset).line}: ${this.method.name} cannot be read: ${snippet.message}`,
      )
    return { ...snippet, label: `${this.receiverType}$${this.method.name}` }
  }

  private isReader(node: Expr | undefined): boolean {
    const path = calledPath(node, this.method.file) ?? ''
    const input = node?.kind === 'call' ? node.args[0] : undefined
    return (
      JSON_PACKAGE.test(path) &&
      path.endsWith('.NewDecoder') &&
      input?.kind === 'call' &&
      this.isData(input.args[0])
    )
  }

  private targetOf(call: Expr & { kind: 'call' }, reader: string | undefined): Expr | undefined {
    const path = calledPath(call, this.method.file) ?? ''
    const { callee, args } = call
    if (isUnmarshal(path) || isName(callee, this.names.unmarshal))
      return this.isData(args[0]) ? args[1] : undefined
    if (callee.kind !== 'select') return undefined
    if (callee.name === 'UnmarshalJSON' && this.isData(args[0]) && callee.operand.kind === 'select')
      return callee.operand
    return callee.name === 'Decode' && (isName(callee.operand, reader) || this.isReader(callee.operand))
      ? args[0]
      : undefined
  }
}
