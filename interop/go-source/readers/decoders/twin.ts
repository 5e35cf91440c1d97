import type { Block, Expr, Statement, SyntaxNode, TypeDeclaration } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Decoder, Decoding } from './decoder.js'
import { usesLocalType, type Variable } from './decoder-statements.js'
import { ownMethod } from '../../types/members.js'
import { type Field, fieldsOf, instanceOf, isLocal, pointee, type Type } from '../../types/type.js'
import { typeKey } from '../../types/type-text.js'
import type { Place } from '../../workspace/text.js'
import { allocatedBy, fieldsWrittenBy, reachesValidator, writesIn } from './writes.js'

/** How a struct's `UnmarshalJSON` fills it from an alias of itself, or from another struct. */
export interface Twin {
  /** The fields that are decoded beside those of an alias. */
  readonly fields: readonly Field[]
  /** An alias of the struct is decoded, and kept. */
  readonly isWhole: boolean
  /** For a field of the struct, the field of the twin that it is a plain copy of. */
  readonly copies: ReadonlyMap<string, string>
  /** The fields that get another value than was sent, and where. */
  readonly changes: ReadonlyMap<string, Place>
  /** The statements that only judge the value. */
  readonly checks: Block
  /** The variable that holds the twin. In `checks` it stands for the struct. */
  readonly variable: Variable | undefined
  /** The statements that may refuse, and cannot be followed. */
  readonly skipped: Block
}

const bare = (node: Expr): Expr =>
  node.kind === 'unary' && '&*'.includes(node.operator) ? bare(node.operand) : node

const fieldNamed = (fields: readonly Field[], name: string): Field | undefined =>
  fields.find(({ syntax }) => syntax.name === name)

/** The function that is made of the checks has a variable of this name, whichever one the method means. */
const isErr = (node: Expr): boolean => node.kind === 'name' && node.name === 'err'

const areAlike = (a: Field, b: Field): boolean => typeKey(a.type()) === typeKey(b.type())

/** How many types may be made from one another before a struct is reached. */
const MAX_HOPS = 8

class TwinReader {
  private readonly copies = new Map<string, string>()
  private readonly changes = new Map<string, Place>()
  private readonly checks: Statement[] = []
  private readonly skipped: Statement[] = []
  /** The locals that a statement outside `checks` gave a value. */
  private readonly lost = new Set<Variable | undefined>()
  private fields: readonly Field[] = []
  /** The name of the twin's embedded alias. */
  private alias: string | undefined
  private isAlias = false
  private isWhole = false
  private variable: Variable | undefined
  private mayHaveReturned = false
  private hasValidated = false
  private hasLookedEarly = false

  constructor(
    private readonly decoder: Decoder,
    private readonly decoding: Decoding,
    private readonly declaration: TypeDeclaration,
    private readonly own: readonly Field[],
  ) {}

  read(): Twin | undefined {
    const { decoder, decoding } = this
    const target = bare(decoding.target)
    const variable = (this.variable = decoder.symbolOf(target))
    if (variable && !decoding.variables.has(variable)) return undefined
    const value = variable ? decoding.variables.get(variable) : target
    const twin = this.expand(decoder.checker.typeOf(target, decoder.file))
    if (
      !twin ||
      decoder.mentions(
        decoding.rest.filter((each) => !this.refuses(each)),
        [decoder.data],
      )
    )
      return undefined
    this.isAlias = twin === 'alias'
    if (twin !== 'alias') {
      const isAlias = (field: Field): boolean =>
        field.syntax.embedded && this.expand(field.type()) === 'alias'
      this.alias = twin.find(isAlias)?.syntax.name
      this.fields = twin.filter((field) => !isAlias(field))
      if (this.fields.some((field) => usesLocalType(field.type()))) return undefined
    }
    for (const each of decoding.variables.keys())
      if (each !== variable && each.name !== 'err') this.lost.add(each)
    const isRead =
      this.start(value && bare(value)) &&
      decoding.presets.every((each) => this.store(each)) &&
      decoding.rest.every((each) => this.statement(each))
    const isOwn = (name: string): boolean => fieldNamed(this.own, name)?.syntax.embedded === false
    const isKept = this.isWhole || this.copies.size > 0 || this.changes.size > 0
    // In the checks, a field of the twin stands for the struct's field of that name.
    const isInPlace = (node: SyntaxNode): boolean =>
      node.kind !== 'select' ||
      !decoder.is(node.operand, this.variable) ||
      this.copies.get(node.name) === node.name ||
      (this.isWhole && !fieldNamed(this.fields, node.name))
    if (
      !isRead ||
      !isKept ||
      ![...this.changes.keys()].every(isOwn) ||
      !nodesIn(this.checks).every(isInPlace)
    )
      return undefined
    const { fields, isWhole, copies, changes, checks, skipped } = this
    return { fields, isWhole, copies, changes, checks, skipped, variable }
  }

  /** The fields of a struct or of a pointer to one, or `alias` for a new type that is made from the struct itself. */
  private expand(start: Type): 'alias' | readonly Field[] | undefined {
    const { checker, file } = this.decoder
    let type = pointee(start)
    for (let hops = 0; instanceOf(type) && hops < MAX_HOPS; hops++) {
      const { declaration } = instanceOf(type)!
      if (type.kind === 'named' && type.declaration === this.declaration)
        return hops > 0 ? 'alias' : undefined
      const decodesItself = ['UnmarshalJSON', 'UnmarshalText'].some((name) => ownMethod(type, name))
      if (decodesItself || declaration.file.package !== file.package || declaration.params.length > 0)
        return undefined
      if (hops > 0 && isLocal(declaration)) return undefined
      type = checker.definedAs(declaration)
    }
    return type.kind === 'struct' ? type.fields : undefined
  }

  /** `(*alias)(r)`, through which the decoder writes to the struct itself. */
  private isView = (node: Expr | undefined): boolean =>
    this.decoder.is(this.decoder.converted(node), this.decoder.receiver)

  /** Reads what the twin holds before it is decoded. */
  private start(value: Expr | undefined): boolean {
    this.isWhole = this.isAlias && this.isView(value)
    const { decoder } = this
    const copied = decoder.converted(value)
    if (value?.kind !== 'composite')
      return !value || decoder.calls(value, 'new') || decoder.is(copied && bare(copied), decoder.receiver)
    return value.items.every(({ key, value: item }) => {
      const name = key?.kind === 'name' ? key.name : this.isView(item) ? this.alias : undefined
      if (name !== undefined && name === this.alias) return this.isView(item) ? (this.isWhole = true) : false
      return name !== undefined && this.changes.set(name, this.decoder.placeOf(item))
    })
  }

  /** An `if` that only gives an error may quote the data in it. */
  private refuses = (statement: Statement): boolean =>
    statement.kind === 'if' &&
    !this.decoder.mentions([statement.init, statement.condition, statement.otherwise], [this.decoder.data]) &&
    statement.body.every(({ kind }) => kind === 'return') &&
    !nodesIn(statement.body).some((node) => node.kind === 'select' && /^(?:Unmarshal|Decode)/.test(node.name))

  private isValue = (node: Expr): boolean =>
    this.decoder.isInReceiver(node) ||
    (this.variable !== undefined && this.decoder.rootOf(node).variable === this.variable)

  private copyField(name: string, given: Expr, place: Place): void {
    const isOfTwin = given.kind === 'select' && this.decoder.is(given.operand, this.variable)
    const source =
      isOfTwin && fieldNamed([...this.fields, ...(this.isAlias || this.alias ? this.own : [])], given.name)
    const field = fieldNamed(this.own, name)
    const isCopy =
      field && source && areAlike(field, source) && ![...this.copies.values()].includes(given.name)
    if (isCopy && (this.fields.includes(source) || source === field))
      this.copies.set(name, source.syntax.name)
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
    const { decoder } = this
    const place = decoder.placeOf(statement)
    return statement.targets.every((target, i) => {
      const value = bare(statement.values[i]!)
      const { field } = decoder.rootOf(target)
      if (field && target.kind === 'select' && target.operand.kind === 'name')
        return (this.copyField(field, value, place), true)
      if (field) return this.changes.set(field, place)
      if (value.kind === 'composite')
        return value.items.every(
          ({ key, value: item }) => key?.kind === 'name' && (this.copyField(key.name, item, place), true),
        )
      const inner = decoder.converted(value, this.declaration)
      const source = inner && bare(inner)
      if (source?.kind === 'select')
        return (
          decoder.is(source.operand, this.variable) && source.name === this.alias && (this.isWhole = true)
        )
      if (!source || !decoder.is(source, this.variable)) return false
      // Go allows the conversion only between structs whose fields differ in nothing but their tags.
      for (const { syntax } of this.fields) this.copies.set(syntax.name, syntax.name)
      this.isWhole = this.isAlias
      return true
    })
  }

  /** Whether a field, at any depth, has no tag that could tell nil from empty. */
  private isUnjudged(node: Expr | undefined): boolean {
    const fieldAt = (each: Expr): Field | undefined => {
      if (each.kind !== 'select') return undefined
      const outer = fieldAt(each.operand)
      return fieldNamed(
        outer ? fieldsOf(pointee(outer.type())) : each.operand.kind === 'name' ? this.own : [],
        each.name,
      )
    }
    const tag = node && this.isValue(node) ? fieldAt(node)?.syntax.tag : undefined
    return tag !== undefined && !/\b(?:validate|binding):"(?!(?:omitempty,?)?(?:dive[^"]*)?")/.test(tag)
  }

  private statement(statement: Statement): boolean {
    const { decoder } = this
    if (decoder.returnsNil(statement) || this.isUnjudged(allocatedBy(statement, decoder))) return true
    const isStore = decoder.isStore(statement)
    if (isStore && !this.hasValidated && !this.mayHaveReturned && this.store(statement)) {
      // What was read of the receiver, or returned with, came before this value.
      return !this.hasLookedEarly
    }
    const nodes = nodesIn(statement)
    const writes = writesIn(nodes)
    const calls = decoder.callsOn(nodes, decoder.receiver)
    const assigned = writes.filter(this.isValue).map((node) => decoder.rootOf(node).field)
    const written = [...assigned, ...fieldsWrittenBy(calls, this.declaration, decoder)]
    // Nothing says what a call that is made for its effect writes to, or what another variable points to.
    const mayWriteAnywhere =
      nodes.some(({ kind }) => kind === 'expression') ||
      writes.some((node) => 'operand' in node && !this.isValue(node))
    if (written.includes(undefined) || mayWriteAnywhere) return false
    // The tags have judged the value by then.
    if (!this.hasValidated) for (const name of written) this.changes.set(name!, decoder.placeOf(statement))
    const returns = nodes.filter((node): node is Statement => node.kind === 'return')
    this.hasLookedEarly ||=
      returns.some(decoder.returnsNil) ||
      (!this.isWhole &&
        this.copies.size === 0 &&
        assigned.length === 0 &&
        decoder.mentions(statement, [decoder.receiver]))
    const isCheck =
      assigned.length === 0 &&
      !this.mayHaveReturned &&
      !decoder.mentions(statement, this.lost) &&
      this.readsOnlyCopies(nodes)
    if (isCheck) {
      this.checks.push(statement)
      this.hasValidated ||= calls.length > 0 && reachesValidator(statement, decoder)
      return true
    }
    for (const node of [...writes, ...nodes.flatMap((each) => (each.kind === 'range' ? each.targets : []))])
      if (!this.isValue(node) && !isErr(node)) this.lost.add(decoder.rootOf(node).variable)
    // An `err` that is declared here must not be read as one of the checks' own.
    if (statement.kind === 'assign' && statement.targets.some(isErr)) this.mayHaveReturned = true
    if (statement.kind === 'var')
      for (const name of statement.specs.flatMap(({ names }) => names)) this.lost.add(decoder.symbolOf(name))
    if (returns.some((each) => !decoder.returnsNil(each)) || (this.hasValidated && written.length > 0))
      this.skipped.push(statement)
    this.mayHaveReturned ||= !decoder.evaluator.failures.alwaysFails(statement, decoder.file)
    return true
  }

  /** Whether every use of the twin is that of a field which the struct has under the same name and type. */
  private readsOnlyCopies(nodes: readonly SyntaxNode[]): boolean {
    const uses = nodes.filter((node) => this.decoder.is(node, this.variable))
    const isShared = (name: string): boolean => {
      const [field, source] = [fieldNamed(this.own, name), fieldNamed(this.fields, name)]
      return (
        field !== undefined && (source ? areAlike(source, field) : this.isAlias || this.alias !== undefined)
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
    ? new TwinReader(decoder, decoding, declaration, fieldsOf(decoder.checker.definedAs(declaration))).read()
    : undefined
