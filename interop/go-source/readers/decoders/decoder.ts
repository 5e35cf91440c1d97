import { Failure } from '../../workspace/failure.js'
import { GoSyntaxError } from '../../syntax/tree.js'
import type {
  Block,
  Expr,
  FuncDeclaration,
  Statement,
  SyntaxNode,
  ExprOf,
  Parameter,
} from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import { Statements, type Variable } from './decoder-statements.js'
import { parseSnippet, syntaxOf } from '../../syntax/parse.js'
import type { Code } from '../registrations.js'
import { type Place, shown } from '../../workspace/text.js'
import type { Evaluator } from '../../analysis/evaluator.js'
import { roleOf } from '../../libraries/index.js'

/** A method that hands its data to the JSON decoder once, before it does anything else of note. */
export interface Decoding {
  /** Where the data goes: `&alias`, `(*plain)(r)`, `&r.Value`. */
  readonly target: Expr
  /** The variables that are declared before that, with what they start as. */
  readonly variables: ReadonlyMap<Variable, Expr | undefined>
  /** What it stores in its receiver before. */
  readonly presets: Block
  /** It returns early for `null`. */
  readonly skipsNull: boolean
  /** Where it refuses unknown keys, if it does. */
  readonly strict: Place | undefined
  readonly rest: Block
}

/** An `UnmarshalJSON` or `UnmarshalText` method. */
export class Decoder extends Statements {
  private constructor(
    evaluator: Evaluator,
    readonly method: FuncDeclaration,
    readonly body: Block,
    readonly receiver: Variable,
    readonly data: Variable,
    private readonly resultName: string,
    /** The parameter that is `json.Unmarshal`. */
    private readonly unmarshal: Variable | undefined,
  ) {
    super(evaluator, method.file)
  }

  /** Absent unless the method parses, and can store into its receiver. */
  static of(method: FuncDeclaration, evaluator: Evaluator): Decoder | undefined {
    const own = Decoder.plain(method, evaluator)
    const [only, other] = own?.body ?? []
    const call = only?.kind === 'return' && !other ? only.values[0] : undefined
    if (!own || call?.kind !== 'call' || !own.isData(call.args[0])) return own
    // `return r.decode(data, json.Unmarshal)` leaves the work to another method, which CBOR or YAML may use too.
    const worker = own.checker.calleeOf(call, own.file)
    const isOwn =
      worker.kind === 'function' &&
      own.is(worker.receiver?.node, own.receiver) &&
      worker.receiver!.through.length === 0
    if (!isOwn || worker.declaration.name === 'UnmarshalText') return own
    const at = call.args.findIndex(
      (arg) => roleOf(own.checker.functionOf(arg, own.file)) === 'unmarshalsJson',
    )
    return Decoder.plain({ ...worker.declaration, name: method.name }, evaluator, at) ?? own
  }

  private static plain(method: FuncDeclaration, evaluator: Evaluator, unmarshalAt = -1): Decoder | undefined {
    const { body, receiver, signature } = syntaxOf(method) ?? {}
    // Nothing can refer to a parameter named `_`, so it has no symbol.
    const variableOf = ({ name, from = 0 }: Partial<Parameter> = {}): Variable | undefined =>
      name === undefined ? undefined : (evaluator.checker.symbolAt(method.file, from, name) ?? { name })
    const [self, data, unmarshal] = [receiver, signature?.params[0], signature?.params[unmarshalAt]].map(
      (each) => variableOf(each),
    )
    if (!body || !data || !self || receiver!.type.kind !== 'pointer') return undefined
    return new Decoder(evaluator, method, body, self, data, signature!.results[0]?.name ?? 'err', unmarshal)
  }

  placeOf = ({ from }: SyntaxNode): Place => ({ source: this.file.source, offset: from })

  isData = (node: SyntaxNode | undefined): boolean => this.is(node, this.data)

  isInReceiver = (node: Expr): boolean => this.rootOf(node).variable === this.receiver

  /** Whether a statement only assigns to the receiver, or to its fields. */
  isStore = (statement: Statement): boolean =>
    statement.kind === 'assign' && statement.targets.every(this.isInReceiver)

  decoding(): Decoding | undefined {
    const found = {
      variables: new Map<Variable, Expr | undefined>(),
      presets: [] as Statement[],
      skipsNull: false,
    }
    const declare = (name: Expr | undefined, value: Expr | undefined): void => {
      const variable = this.symbolOf(name)
      if (variable) found.variables.set(variable, value)
    }
    let [reader, strict]: [(Variable | undefined)?, Place?] = []
    for (const [i, statement] of this.body.entries()) {
      const attempt = this.attemptAt(this.body.slice(i))
      const target = attempt && this.targetOf(attempt.call, reader)
      if (target) return { ...found, strict, target, rest: attempt.rest }
      const exit = this.earlyExit(statement, this.isData)
      const [name, value] = statement.kind === 'assign' ? [statement.targets[0]!, statement.values[0]!] : []
      const [option] = statement.kind === 'expression' ? this.callsOn([statement.value], reader) : []
      if (exit?.texts.every((text) => text === 'null' || text === ''))
        found.skipsNull ||= exit.texts.includes('null')
      else if (this.isData(name) && this.calls(value, 'bytes.TrimSpace')) continue
      else if (name?.kind === 'name' && this.isReader(value)) reader = this.symbolOf(name)
      else if (option === 'DisallowUnknownFields') strict = this.placeOf(statement)
      else if (option === 'UseNumber' || statement.kind === 'localType') continue
      else if (this.mentions(statement, [this.data])) return undefined
      else if (statement.kind === 'var')
        for (const { names, values } of statement.specs)
          names.forEach((each, at) => declare(each, values[at]))
      else if (statement.kind === 'assign' && statement.operator === ':=') declare(name, value)
      else if (this.isStore(statement)) found.presets.push(statement)
      else return undefined
    }
    return undefined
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
    const head = `func(${parameter}) (${this.resultName} error) { ${first.map((each) => `${each}; `).join('')}{`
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
    return { ...snippet, label: `${this.method.receiver}$${this.method.name}` }
  }

  /** `json.NewDecoder(bytes.NewReader(data))` */
  private isReader(node: Expr | undefined): boolean {
    const input =
      node?.kind === 'call' && roleOf(this.checker.calleeOf(node, this.file)) === 'makesJsonDecoder'
        ? node.args[0]
        : undefined
    return (
      input?.kind === 'call' &&
      this.calls(input, 'bytes.NewReader', 'bytes.NewBuffer') &&
      this.isData(input.args[0])
    )
  }

  private targetOf(call: ExprOf<'call'>, reader: Variable | undefined): Expr | undefined {
    const { callee, args } = call
    if (
      roleOf(this.checker.calleeOf(call, this.file)) === 'unmarshalsJson' ||
      this.is(callee, this.unmarshal)
    )
      return this.isData(args[0]) ? args[1] : undefined
    if (callee.kind !== 'select') return undefined
    if (callee.name === 'UnmarshalJSON' && this.isData(args[0]) && callee.operand.kind === 'select')
      return callee.operand
    return callee.name === 'Decode' && (this.is(callee.operand, reader) || this.isReader(callee.operand))
      ? args[0]
      : undefined
  }
}
