// The methods by which a type writes its own JSON.
import { roleOf } from '../../../libraries/index.js'
import { syntaxOf } from '../../../syntax/parse.js'
import type { Expr, FuncDeclaration, GoFile } from '../../../syntax/tree.js'
import { walk } from '../../../syntax/walk.js'
import { type Checker, qualifiedName } from '../../../types/checker.js'
import { embeddedIn, interfaceMethodsOf, ownMethod } from '../../../types/members.js'
import {
  basic,
  defaultType,
  fieldsOf,
  pointee,
  substitute,
  substitutionOf,
  type Type,
  type TypeOf,
  underlying,
} from '../../../types/type.js'
import { typeText } from '../../../types/type-text.js'
import type { Project } from '../../project.js'
import type { Sent } from '../model.js'
import { type LibraryForm, libraryFormOf } from './library-types.js'

export type Marshaler = {
  /** Go calls it only on a value whose address it can take. */
  readonly needsAddress: boolean
} & ({ readonly sends: () => Sent } | Extract<LibraryForm, { own: unknown }>)

const TEXT: Sent = { kind: 'typed', type: basic('string') }
const INTEGER: Sent = { kind: 'typed', type: basic('int64') }

const unknown = (reason: string): Sent => ({ kind: 'unknown', reason })

/** Go looks for `MarshalJSON` and then for `MarshalText`, each among the embedded types too. */
export function marshalerOf(type: Type, project: Project): Marshaler | undefined {
  return methodOf(type, 'MarshalJSON', project) ?? methodOf(type, 'MarshalText', project)
}

function methodOf(root: Type, name: string, project: Project): Marshaler | undefined {
  for (const level of embeddedIn(root)) {
    const found = level.flatMap(({ type, through }): (Marshaler | 'hides')[] => {
      const library = libraryFormOf(type, project)
      if (library && 'like' in library) return [methodOf(library.like, name, project) ?? []].flat()
      if (library && 'own' in library) return [{ ...library, needsAddress: false }]
      const anything = (reason: string): Marshaler[] => [
        { needsAddress: false, sends: () => unknown(reason) },
      ]
      if (library) return anything(library.unknown)
      if (type.kind === 'unknown') return anything('its type is not known')
      if (fieldsOf(type).some(({ syntax }) => syntax.name === name)) return ['hides']
      const method = ownMethod(type, name)
      if (!method && !interfaceMethodsOf(type).some(({ syntax }) => syntax.name === name)) return []
      if (!method || type.kind !== 'named')
        return name === 'MarshalText'
          ? [{ needsAddress: false, sends: () => TEXT }]
          : anything(`${typeText(type)} is an interface`)
      const needsAddress =
        syntaxOf(method)?.receiver?.type.kind === 'pointer' &&
        !through.some((field) => field.type().kind === 'pointer')
      const sends = (): Sent => (name === 'MarshalText' ? TEXT : writtenBy(method, type, project.checker))
      return [{ needsAddress, sends }]
    })
    if (found.length === 1) return found[0] === 'hides' ? undefined : found[0]
    if (found.length === 0) continue
    // Two methods at one depth hide each other, but a library's type may have either method, or none.
    const isSure = level.every(({ type }) => !libraryFormOf(type, project) && type.kind !== 'unknown')
    const reason = `${typeText(root)} embeds several types that may write their own JSON`
    return isSure ? undefined : { needsAddress: false, sends: () => unknown(reason) }
  }
  return undefined
}

/** What a `MarshalJSON` writes, from its `return` statements. */
function writtenBy(method: FuncDeclaration, receiver: TypeOf<'named'>, checker: Checker): Sent {
  const { file } = method
  const syntax = syntaxOf(method)
  const notFollowed = unknown(`${typeText(receiver)} has its own MarshalJSON`)
  // A method has its own names for the type parameters of its receiver.
  const declared = syntax?.receiver && pointee(checker.resolve(syntax.receiver.type, file))
  const typeArgs = new Map([
    ...substitutionOf(receiver),
    ...(declared?.kind === 'named' ? declared.args : []).flatMap((param, i) =>
      param.kind === 'parameter' && receiver.args[i] ? [[param.declaration, receiver.args[i]] as const] : [],
    ),
  ])
  const expressions = new Expressions(checker, file, (type) => substitute(defaultType(type), typeArgs))
  const options: Sent[] = []
  walk(syntax?.body, (node) => {
    const [data] = node.kind === 'return' ? node.values : []
    // Without data, the method has failed, and so has Go's encoder.
    if (node.kind === 'return' && !(data && expressions.isNil(data)))
      options.push((data && expressions.json(data)) ?? notFollowed)
    return node.kind !== 'func'
  })
  return options.length > 0 ? { kind: 'oneOf', options } : notFollowed
}

/** What the expressions of one method are known to be, without running it. */
class Expressions {
  constructor(
    private readonly checker: Checker,
    private readonly file: GoFile,
    private readonly instantiate: (type: Type) => Type,
  ) {}

  isNil = (node: Expr): boolean =>
    node.kind === 'name' && node.name === 'nil' && this.checker.symbolOf(node, this.file)?.kind === 'builtin'

  /** The value that some bytes or some text are the JSON of. */
  json(given: Expr): Sent | undefined {
    const { checker, file } = this
    const node = this.origin(given)
    const text = checker.constantOf(node, file)
    if (typeof text === 'string') return constantJson(text)
    // JSON that starts with a quote is a string, and Go's encoder refuses what is not JSON.
    if (node.kind === 'binary') return this.json(node.left) === TEXT ? TEXT : undefined
    if (node.kind !== 'call') return undefined
    const callee = checker.calleeOf(node, file)
    const [first] = node.args
    const name = qualifiedName(callee)
    if (callee.kind === 'conversion' && first) return this.json(first)
    if (roleOf(callee) === 'marshalsJson' && first) return this.value(first)
    if (name === 'strconv.Quote') return TEXT
    const base = name === 'strconv.FormatInt' && node.args[1] && checker.constantOf(node.args[1], file)
    if (name === 'strconv.Itoa' || base === 10n) return INTEGER
    const format = name === 'fmt.Sprintf' && first && checker.constantOf(first, file)
    if (typeof format === 'string') return /^(?:"|%q)/.test(format) ? TEXT : undefined
    if (node.callee.kind !== 'select' || node.callee.name !== 'MarshalJSON') return undefined
    const inner = this.value(node.callee.operand)
    // The call takes the address that the method may need.
    return inner.kind === 'typed'
      ? { ...inner, type: { kind: 'pointer', elem: pointee(inner.type) }, isSet: true }
      : undefined
  }

  /** What a local variable starts as, if nothing is assigned to it later. */
  private origin(node: Expr): Expr {
    const symbol = this.checker.symbolOf(node, this.file)
    const start = symbol?.kind === 'local' && !symbol.mayChange ? symbol.start : undefined
    if (start?.kind !== 'values') return node
    // Of the results of one call, only the first is the data.
    return start.index === 0 || start.values.length === start.count
      ? (start.values[start.index] ?? node)
      : node
  }

  private value(node: Expr): Sent {
    const { checker, file } = this
    if (this.isNil(node)) return { kind: 'nil' }
    const type = this.instantiate(checker.typeOf(node, file))
    const literal = node.kind === 'unary' && node.operator === '&' ? node.operand : node
    if (literal.kind !== 'composite') return { kind: 'typed', type, isSet: this.isSet(node) }
    const form = underlying(pointee(type))
    if (form.kind === 'struct') {
      const fields = literal.items.map(({ key, value }, i) => {
        const name = key?.kind === 'name' ? key.name : (form.fields[i]?.syntax.name ?? '')
        return [name, this.value(value)] as const
      })
      return { kind: 'typed', type, isSet: true, fields: new Map(fields) }
    }
    const keys = literal.items.map(({ key }) => key && checker.constantOf(key, file))
    if (type.kind !== 'map' || !keys.every((key) => typeof key === 'string'))
      return { kind: 'typed', type, isSet: true }
    const entries = literal.items.map(
      ({ value }, i) => [keys[i]!, { value: this.value(value), isOptional: false }] as const,
    )
    return { kind: 'map', entries: new Map(entries), isOpen: false }
  }

  /** Go's encoder writes `null` for a nil pointer, and does not call its method. */
  private isSet(node: Expr): boolean {
    const { checker, file } = this
    if (node.kind === 'unary') return node.operator === '&'
    if (node.kind === 'composite') return true
    if (node.kind === 'call') {
      const callee = checker.calleeOf(node, file)
      const keepsFirst = callee.kind === 'conversion' || qualifiedName(callee) === 'append'
      return keepsFirst && node.args[0] !== undefined && this.isSet(node.args[0])
    }
    const symbol = checker.symbolOf(node, file)
    const isReceiver = symbol?.kind === 'local' && symbol.start.kind === 'receiver' && !symbol.mayChange
    return isReceiver && checker.typeOf(node, file).kind === 'pointer'
  }
}

function constantJson(text: string): Sent | undefined {
  if (text.startsWith('"')) return TEXT
  if (text === 'null') return { kind: 'nil' }
  if (text === 'true' || text === 'false') return { kind: 'typed', type: basic('bool') }
  if (text === '[]') return { kind: 'list', item: { kind: 'oneOf', options: [] } }
  if (text === '{}') return { kind: 'map', entries: new Map(), isOpen: false }
  return /^-?\d{1,15}$/.test(text) ? INTEGER : undefined
}
