import type {
  Block,
  Expr,
  FieldSyntax,
  GoFile,
  Statement,
  StructSyntax,
  SyntaxNode,
  TypeDeclaration,
  TypeSyntax,
} from '../../syntax/tree.js'
import { pointee } from '../../types/type.js'
import { nodesIn } from '../../syntax/walk.js'
import { Decoder, type Decoding } from './decoder.js'
import { isName, mentions, returnsNil, rootOf } from './decoder-statements.js'
import type { Place } from '../../workspace/text.js'
import { allocatedBy, callsOn, fieldsWrittenBy, writesIn } from './writes.js'

/** How a struct's `UnmarshalJSON` fills it from an alias of itself, or from another struct. */
export interface Twin {
  /** The fields that are decoded beside those of an alias. */
  readonly struct: StructSyntax
  readonly file: GoFile
  /** An alias of the struct is decoded, and kept. */
  readonly isWhole: boolean
  /** For a field of the struct, the field of the twin that it is a plain copy of. */
  readonly copies: ReadonlyMap<string, string>
  /** The fields that get another value than was sent, and where. */
  readonly changes: ReadonlyMap<string, Place>
  /** The statements that only judge the value. */
  readonly checks: Block
  /** The variable that holds the twin. In `checks` it stands for the struct. */
  readonly variable: string | undefined
  /** The statements that may refuse, and cannot be followed. */
  readonly skipped: Block
}

const behindPointer = (type: TypeSyntax | undefined): TypeSyntax | undefined =>
  type?.kind === 'pointer' ? type.elem : type

const bare = (node: Expr): Expr =>
  node.kind === 'unary' && '&*'.includes(node.operator) ? bare(node.operand) : node

const spelling = (type: TypeSyntax): string =>
  JSON.stringify(type, (key, value: unknown) => (/place|doc|^(?:from|to)$/i.test(key) ? undefined : value))

/** A call is taken for an error only if its name says so. */
const maySucceed = (statement: Statement): boolean =>
  returnsNil(statement) ||
  (statement.kind === 'return' &&
    statement.values.some(
      (node) => node.kind === 'call' && !('name' in node.callee && /New|Err|Wrap/.test(node.callee.name)),
    ))

class TwinReader {
  private readonly copies = new Map<string, string>()
  private readonly changes = new Map<string, Place>()
  private readonly checks: Statement[] = []
  private readonly skipped: Statement[] = []
  /** The locals that a statement outside `checks` gave a value. */
  private readonly lost = new Set<string>()
  private fields: readonly FieldSyntax[] = []
  /** The name of the twin's embedded alias. */
  private alias: string | undefined
  private isAlias = false
  private isWhole = false
  private variable: string | undefined
  private mayHaveReturned = false
  private hasValidated = false
  private hasLookedEarly = false

  constructor(
    private readonly decoder: Decoder,
    private readonly decoding: Decoding,
    private readonly declaration: TypeDeclaration,
    private readonly own: StructSyntax,
  ) {}

  read(): Twin | undefined {
    const { decoder, decoding } = this
    const target = bare(decoding.target)
    this.variable = target.kind === 'name' ? target.name : undefined
    const { type, value } = this.variable
      ? (decoding.variables.get(this.variable) ?? {})
      : { type: undefined, value: target }
    const twin = this.expand(behindPointer(type) ?? Decoder.typeOfValue(value))
    if (
      !twin ||
      mentions(
        decoding.rest.filter((each) => !this.refuses(each)),
        [decoder.data],
      )
    )
      return undefined
    this.isAlias = twin === 'alias'
    if (twin !== 'alias') {
      const isAlias = ({ embedded, type }: FieldSyntax): boolean =>
        embedded && this.expand(behindPointer(type)) === 'alias'
      this.alias = twin.struct.fields.find(isAlias)?.name
      this.fields = twin.struct.fields.filter((field) => !isAlias(field))
      if (
        this.fields.some(({ type }) =>
          [...decoding.types.keys()].some((name) => spelling(type).includes(`"${name}"`)),
        )
      )
        return undefined
    }
    for (const name of decoding.variables.keys())
      if (name !== this.variable && name !== 'err') this.lost.add(name)
    const isRead =
      this.start(value && bare(value)) &&
      decoding.presets.every((each) => this.store(each)) &&
      decoding.rest.every((each) => this.statement(each))
    const isOwn = (name: string): boolean =>
      this.own.fields.some((field) => field.name === name && !field.embedded)
    const isKept = this.isWhole || this.copies.size > 0 || this.changes.size > 0
    // In the checks, a field of the twin stands for the struct's field of that name.
    const isInPlace = (node: SyntaxNode): boolean =>
      node.kind !== 'select' ||
      !isName(node.operand, this.variable) ||
      this.copies.get(node.name) === node.name ||
      (this.isWhole && !this.fields.some(({ name }) => name === node.name))
    if (
      !isRead ||
      !isKept ||
      ![...this.changes.keys()].every(isOwn) ||
      !nodesIn(this.checks).every(isInPlace)
    )
      return undefined
    const { isWhole, copies, changes, checks, skipped, variable } = this
    const file = twin === 'alias' ? decoder.method.file : twin.file
    return {
      struct: { ...this.own, fields: this.fields },
      file,
      isWhole,
      copies,
      changes,
      checks,
      skipped,
      variable,
    }
  }

  /** `alias` for a new type that is made from the struct itself. */
  private expand(
    start: TypeSyntax | undefined,
  ): 'alias' | { struct: StructSyntax; file: GoFile } | undefined {
    let [type, { file }] = [start, this.decoder.method]
    for (let hops = 0; type?.kind === 'name' && type.qualifier === undefined && hops < 8; hops++) {
      const { name } = type
      const local = hops === 0 ? this.decoding.types.get(name) : undefined
      if (!local && name === this.declaration.name) return hops > 0 ? 'alias' : undefined
      const named = local ? undefined : file.package.types.get(name)
      if (
        named &&
        ['UnmarshalJSON', 'UnmarshalText'].some((each) => file.package.functions.has(`${name}.${each}`))
      )
        return undefined
      if (named?.params.length) return undefined
      ;[type, file] = [local ?? named?.type, named?.file ?? file]
    }
    return type?.kind === 'struct' ? { struct: type, file } : undefined
  }

  /** `(*alias)(r)`, through which the decoder writes to the struct itself. */
  private isView = (node: Expr | undefined): boolean =>
    node?.kind === 'call' && node.callee.kind === 'unary' && isName(node.args[0], this.decoder.receiver)

  /** Reads what the twin holds before it is decoded. */
  private start(value: Expr | undefined): boolean {
    this.isWhole = this.isAlias && this.isView(value)
    if (value?.kind !== 'composite')
      return (
        !value ||
        this.isWhole ||
        (value.kind === 'call' &&
          value.args.length === 1 &&
          (isName(value.callee, 'new') || isName(bare(value.args[0]!), this.decoder.receiver)))
      )
    return value.items.every(({ key, value: item }) => {
      const name = key?.kind === 'name' ? key.name : this.isView(item) ? this.alias : undefined
      if (name !== undefined && name === this.alias) return this.isView(item) ? (this.isWhole = true) : false
      return name !== undefined && this.changes.set(name, this.decoder.placeOf(item))
    })
  }

  /** An `if` that only gives an error may quote the data in it. */
  private refuses = (statement: Statement): boolean =>
    statement.kind === 'if' &&
    !mentions([statement.init, statement.condition, statement.otherwise], [this.decoder.data]) &&
    statement.body.every(({ kind }) => kind === 'return') &&
    !nodesIn(statement.body).some((node) => node.kind === 'select' && /^(?:Unmarshal|Decode)/.test(node.name))

  private isValue = (node: Expr): boolean =>
    [this.decoder.receiver, this.variable].includes(rootOf(node)?.name ?? '')

  private copyField(name: string, given: Expr, place: Place): void {
    const isOfTwin = given.kind === 'select' && isName(given.operand, this.variable)
    const source = isOfTwin
      ? [...this.fields, ...(this.isAlias || this.alias ? this.own.fields : [])].find(
          (each) => each.name === given.name,
        )
      : undefined
    const field = this.own.fields.find((each) => each.name === name)
    const isCopy =
      field &&
      source &&
      spelling(field.type) === spelling(source.type) &&
      ![...this.copies.values()].includes(source.name)
    if (isCopy && (this.fields.includes(source) || source === field)) this.copies.set(name, source.name)
    else this.changes.set(name, place)
  }

  /** Reads `*r = T(twin)`, `*r = T{A: twin.A}` and `r.A = twin.A`. */
  private store(statement: Statement): boolean {
    if (
      statement.kind !== 'assign' ||
      statement.operator !== '=' ||
      statement.targets.length !== statement.values.length
    )
      return false
    const place = this.decoder.placeOf(statement)
    return statement.targets.every((target, i) => {
      const value = bare(statement.values[i]!)
      const { field } = rootOf(target)!
      if (field && target.kind === 'select' && target.operand.kind === 'name')
        return (this.copyField(field, value, place), true)
      if (field) return this.changes.set(field, place)
      if (value.kind === 'composite')
        return value.items.every(
          ({ key, value: item }) => key?.kind === 'name' && (this.copyField(key.name, item, place), true),
        )
      const source =
        value.kind === 'call' && value.args.length === 1 && this.isOwnType(value.callee)
          ? bare(value.args[0]!)
          : undefined
      if (source?.kind === 'select')
        return isName(source.operand, this.variable) && source.name === this.alias && (this.isWhole = true)
      if (!source || !isName(source, this.variable)) return false
      // Go allows the conversion only between structs whose fields differ in nothing but their tags.
      for (const { name } of this.fields) this.copies.set(name, name)
      this.isWhole = this.isAlias
      return true
    })
  }

  private isOwnType = (node: Expr): boolean =>
    isName(node.kind === 'index' ? node.operand : node, this.declaration.name)

  /** Whether a field, at any depth, has no tag that could tell nil from empty. */
  private isUnjudged(node: Expr | undefined): boolean {
    const declared = (syntax: FieldSyntax['type'], file: GoFile): TypeDeclaration | undefined => {
      const type = pointee(this.decoder.evaluator.checker.resolve(syntax, file))
      return type.kind === 'named' ? type.declaration : undefined
    }
    const fieldAt = (each: Expr): { field: FieldSyntax; file: GoFile } | undefined => {
      if (each.kind !== 'select') return undefined
      const outer = fieldAt(each.operand)
      const owner =
        each.operand.kind === 'name' ? this.declaration : outer && declared(outer.field.type, outer.file)
      const field =
        owner?.type.kind === 'struct' ? owner.type.fields.find(({ name }) => name === each.name) : undefined
      return field && { field, file: owner!.file }
    }
    const tag = node && this.isValue(node) ? fieldAt(node)?.field.tag : undefined
    return tag !== undefined && !/\b(?:validate|binding):"(?!(?:omitempty,?)?(?:dive[^"]*)?")/.test(tag)
  }

  private statement(statement: Statement): boolean {
    const { decoder } = this
    if (returnsNil(statement) || this.isUnjudged(allocatedBy(statement))) return true
    const isStore = decoder.isStore(statement)
    if (isStore && !this.hasValidated && !this.mayHaveReturned && this.store(statement)) {
      // What was read of the receiver, or returned with, came before this value.
      return !this.hasLookedEarly
    }
    const nodes = nodesIn(statement)
    const writes = writesIn(nodes)
    const calls = callsOn(nodes, decoder.receiver)
    const assigned = writes.filter(this.isValue).map((node) => rootOf(node)!.field)
    const written = [...assigned, ...fieldsWrittenBy(calls, this.declaration)]
    // Nothing says what a call that is made for its effect writes to, or what another variable points to.
    const mayWriteAnywhere =
      nodes.some(({ kind }) => kind === 'expression') ||
      writes.some((node) => 'operand' in node && !this.isValue(node))
    if (written.includes(undefined) || mayWriteAnywhere) return false
    // The tags have judged the value by then.
    if (!this.hasValidated) for (const name of written) this.changes.set(name!, decoder.placeOf(statement))
    const returns = nodes.filter((node): node is Statement => node.kind === 'return')
    this.hasLookedEarly ||=
      returns.some(returnsNil) ||
      (!this.isWhole &&
        this.copies.size === 0 &&
        assigned.length === 0 &&
        mentions(statement, [decoder.receiver]))
    const isCheck =
      assigned.length === 0 &&
      !this.mayHaveReturned &&
      !mentions(statement, this.lost) &&
      this.readsOnlyCopies(nodes)
    if (isCheck) {
      this.checks.push(statement)
      this.hasValidated ||= calls.some((name) => /^validate/i.test(name))
      return true
    }
    for (const node of [...writes, ...nodes.flatMap((each) => (each.kind === 'range' ? each.targets : []))])
      if (!this.isValue(node) && !isName(node, 'err')) this.lost.add(rootOf(node)?.name ?? '')
    // An `err` that is declared here must not be read as one of the checks' own.
    if (statement.kind === 'assign' && statement.targets.some((each) => isName(each, 'err')))
      this.mayHaveReturned = true
    if (statement.kind === 'var')
      for (const { name } of statement.specs.flatMap(({ names }) => names)) this.lost.add(name)
    if (returns.some((each) => !returnsNil(each)) || (this.hasValidated && written.length > 0))
      this.skipped.push(statement)
    this.mayHaveReturned ||= returns.some(maySucceed)
    return true
  }

  /** Whether every use of the twin is that of a field which the struct has under the same name and type. */
  private readsOnlyCopies(nodes: readonly SyntaxNode[]): boolean {
    const uses = nodes.filter((node) => node.kind === 'name' && node.name === this.variable)
    const isShared = (name: string): boolean => {
      const [field, source] = [this.own.fields, this.fields].map((all) =>
        all.find((each) => each.name === name),
      )
      return (
        field !== undefined &&
        (source ? spelling(source.type) === spelling(field.type) : this.isAlias || this.alias !== undefined)
      )
    }
    return uses.every((use) =>
      nodes.some((node) => node.kind === 'select' && node.operand === use && isShared(node.name)),
    )
  }
}

/** Absent where the method does something else, or more than can be followed. */
export const twinOf = (
  decoder: Decoder,
  decoding: Decoding,
  declaration: TypeDeclaration,
): Twin | undefined =>
  declaration.type.kind === 'struct'
    ? new TwinReader(decoder, decoding, declaration, declaration.type).read()
    : undefined
