// Finds the types that requests are bound to, by types alone: reading routes and handlers would take several times as long.
import { handlingPackage, libraryAt } from '../../libraries/index.js'
import { codeOf, syntaxOf } from '../../syntax/parse.js'
import type { Expr, ExprOf, FuncDeclaration, GoFile, TypeDeclaration } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Checker } from '../../types/checker.js'
import type { ModuleSearch } from '../../types/module-search.js'
import { instanceOf, isLocal, nameOf, pointee, substitute, type Type, underlying } from '../../types/type.js'
import { declaredIn } from '../validators.js'

/** A function that fills one of its arguments, or a value of a type that depends on its type arguments. */
interface Filler {
  readonly name: string
  /** The function of the module, or else the import path of the library. */
  readonly from: FuncDeclaration | string
  readonly fills: number | Type
  /** It decodes any JSON, so it binds a request only where a body is at hand. */
  readonly needsBody: boolean
}

const hasParameter = (type: Type): boolean =>
  type.kind === 'parameter' ||
  ('elem' in type ? hasParameter(type.elem) : type.kind === 'named' && type.args.some(hasParameter))

const calledName = (callee: Expr): string | undefined =>
  callee.kind === 'index' ? calledName(callee.operand) : 'name' in callee ? callee.name : undefined

/** In the table of libraries, what a function binds is its parameter `target`. */
function fillersOf(path: string): Filler[] {
  const functions = [...(handlingPackage(path)?.functions.values() ?? [])]
  const needsBody = functions.some(({ name }) => name === 'Unmarshal')
  return functions.flatMap((each) => {
    const fills = syntaxOf(each)?.signature.params.findIndex(({ name }) => name === 'target') ?? -1
    return fills >= 0 && /^\p{Lu}/u.test(each.name) && each.name !== 'Validate'
      ? { name: each.name, from: path, fills, needsBody }
      : []
  })
}

class BoundTypes {
  readonly found = new Set<TypeDeclaration>()
  private readonly fillers: Filler[]

  constructor(
    private readonly checker: Checker,
    search: ModuleSearch,
    private readonly asked: readonly GoFile[],
  ) {
    const paths = new Set(asked.flatMap(({ imports }) => imports.map(({ path }) => path)))
    this.fillers = [...paths.add('encoding/json')].flatMap(fillersOf)
    for (const filler of this.fillers) {
      const { name, from } = filler
      const files = search.filesWith(typeof from === 'string' ? `.${name}(` : name)
      for (const file of files.filter(
        ({ imports }) => typeof from !== 'string' || imports.some(({ path }) => path === from),
      ))
        for (const each of file.declarations)
          if (each.kind === 'func' && file.source.text.slice(each.from, each.to).includes(name))
            this.read(each, filler)
    }
  }

  private read(caller: FuncDeclaration, filler: Filler): void {
    const { checker } = this
    const { file, name } = caller
    const calls = nodesIn(codeOf(caller)).filter(
      (node): node is ExprOf<'call'> => node.kind === 'call' && calledName(node.callee) === filler.name,
    )
    const needsBody = calls.length > 0 && filler.needsBody && !this.readsBody(caller)
    for (const call of calls) {
      const callee = checker.calleeOf(call, file)
      const own = callee.kind === 'function' ? callee : undefined
      const { folder, isDependency } = own?.declaration.file.package ?? {}
      if (
        typeof filler.from === 'string'
          ? folder !== undefined && !isDependency
          : own?.declaration !== filler.from
      )
        continue
      const argument = typeof filler.fills === 'number' ? call.args[filler.fills] : undefined
      const type =
        typeof filler.fills === 'number'
          ? argument && checker.typeOf(argument, file)
          : substitute(filler.fills, own!.typeArgs)
      if (!type) continue
      const target = pointee(pointee(type))
      if (hasParameter(target)) this.add({ name, from: caller, fills: target, needsBody })
      else if (underlying(target).kind === 'interface')
        this.add({ name, from: caller, fills: this.indexOf(argument, caller), needsBody })
      else if (!needsBody && (type.kind === 'pointer' || !argument)) this.take(target, file)
    }
  }

  private add(filler: Filler): void {
    const isKnown = ({ from, fills }: Filler): boolean =>
      from === filler.from &&
      (fills === filler.fills || (typeof fills === 'object' && typeof filler.fills === 'object'))
    if (filler.fills !== -1 && !this.fillers.some(isKnown)) this.fillers.push(filler)
  }

  /** Which parameter of a function an argument is. */
  private indexOf(argument: Expr | undefined, caller: FuncDeclaration): number {
    const node = argument?.kind === 'unary' ? argument.operand : argument
    return syntaxOf(caller)!.signature.params.findIndex(
      ({ name }) => node?.kind === 'name' && node.name === name,
    )
  }

  /** Whether a function takes the body of a request, and not that of a response. */
  private readsBody(caller: FuncDeclaration): boolean {
    const isRequest = (node: Expr): boolean => {
      const { path = '', name } = nameOf(pointee(this.checker.typeOf(node, caller.file))) ?? {}
      if (path === 'net/http') return name === 'Request'
      const inner = node.kind === 'call' ? node.callee : node.kind === 'select' ? node.operand : undefined
      return (
        libraryAt(path).handling !== undefined || (path === '' && inner !== undefined && isRequest(inner))
      )
    }
    return nodesIn(codeOf(caller)).some(
      (node) =>
        node.kind === 'select' && ['Body', 'GetRawData'].includes(node.name) && isRequest(node.operand),
    )
  }

  /** A type without a name is not exported, but the structs in it are. */
  private take(type: Type, boundIn: GoFile): void {
    const own = instanceOf(type)?.declaration
    for (const each of declaredIn(own && isLocal(own) ? underlying(type) : type)) {
      const { kind } = underlying(this.checker.declaredType(each))
      const { folder, isDependency } = each.file.package
      const isData = kind === 'struct' || (each === own && (kind === 'slice' || kind === 'map'))
      const isAsked = this.asked.includes(boundIn) || this.asked.includes(each.file)
      if (isData && isAsked && folder !== undefined && !isDependency && !isLocal(each)) this.found.add(each)
    }
  }
}

/** The declared types that these files bind from a request, and theirs that the module binds. */
export const boundTypesOf = (
  checker: Checker,
  search: ModuleSearch,
  files: readonly GoFile[],
): TypeDeclaration[] => [...new BoundTypes(checker, search, files).found]
