// Whether a function only computes, so that the translator can take it whole.
import { isExported } from '../../../../go/model.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import { libraryFunction } from '../../../analysis/summaries.js'
import { handlingPackage, intrinsicOf, libraryAt } from '../../../libraries/index.js'
import { GOVALIDATOR_PATH } from '../../../libraries/modules/govalidator.js'
import { STD_PACKAGES } from '../../../libraries/std-declarations.js'
import { codeOf } from '../../../syntax/parse.js'
import type { Expr, ExprOf, FuncDeclaration, GoFile, VarDeclaration } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import type { Callee } from '../../../types/checker.js'
import type { Field } from '../../../types/type.js'
import { cached } from '../../../workspace/cached.js'

/** A function that needs more others than this is taken to do more than compute. */
const MAX_FUNCTIONS = 60

export const isPorted = (path: string): boolean => Object.hasOwn(STD_PACKAGES, path)

/** A method of another module may stand for a connection, where a function that gets no context computes. */
function computes(callee: Callee): boolean {
  if (callee.kind === 'builtin') return callee.name !== 'panic'
  if (callee.kind === 'value') return callee.holder !== undefined && 'start' in callee.holder
  const library = libraryFunction(callee)
  if (!library) return callee.kind === 'conversion' || callee.kind === 'literal'
  const { path, name } = library
  const { doesIo, isValidator, ozzo } = libraryAt(path)
  const isMethod = 'receiver' in callee && callee.receiver !== undefined
  return (
    !doesIo &&
    !isValidator &&
    // The translator does not know what only a stand-in describes.
    (isPorted(path) ||
      !handlingPackage(path)?.functions.has(name) ||
      intrinsicOf(path, name) !== undefined) &&
    !(path === GOVALIDATOR_PATH && name === 'ValidateStruct') &&
    (!isMethod ||
      path === '' ||
      path === 'reflect' ||
      ozzo !== undefined ||
      isPorted(path) ||
      intrinsicOf(path, name) !== undefined)
  )
}

export class Purity {
  private readonly known = new Map<FuncDeclaration, boolean>()

  private readonly callees = new Map<Expr, Callee>()
  private readonly fixed = new Map<object, boolean>()
  private readonly set = new Map<Expr, boolean>()
  private readonly written = new Map<VarDeclaration, boolean>()

  constructor(private readonly evaluator: Evaluator) {}

  calleeOf(node: ExprOf<'call'>, file: GoFile): Callee {
    return cached(this.callees, node, () => this.evaluator.checker.calleeOf(node, file))
  }

  /** Whether a statement is a call of a logger, or a chain of them. */
  onlyLogs(node: Expr, file: GoFile): boolean {
    if (node.kind !== 'call') return false
    const library = libraryFunction(this.calleeOf(node, file))
    if (library) return libraryAt(library.path).logs === true
    return node.callee.kind === 'select' && this.onlyLogs(node.callee.operand, file)
  }

  isNeverNil(node: Expr, file: GoFile): boolean {
    return cached(this.set, node, () => this.evaluator.failures.isNeverNil(node, file, () => false))
  }

  /** Only literals set it. A library of settings could set one that is exported. */
  isFixed(field: Field): boolean {
    const isSetOnce = (): boolean =>
      this.evaluator.writes.to(field).every(({ node }) => node?.kind === 'composite')
    return !isExported(field.syntax.name) && cached(this.fixed, field.syntax, isSetOnce)
  }

  isWritten(variable: VarDeclaration): boolean {
    return cached(this.written, variable, () =>
      this.evaluator.summaries
        .writersOf(variable)
        .some(([within, effect]) => effect === 'store' && within.name !== 'init'),
    )
  }

  isPure(start: FuncDeclaration): boolean {
    if (!this.known.has(start)) this.known.set(start, this.judge(start))
    return this.known.get(start)!
  }

  private judge(start: FuncDeclaration): boolean {
    const reached = new Set([start])
    for (const each of reached) {
      if (this.known.get(each) === false || reached.size > MAX_FUNCTIONS) return false
      for (const node of this.known.has(each) ? [] : nodesIn(codeOf(each))) {
        if (node.kind === 'go' || node.kind === 'channelSelect') return false
        if (node.kind !== 'call') continue
        const callee = this.calleeOf(node, each.file)
        if (callee.kind === 'function' && !libraryFunction(callee)) reached.add(callee.declaration)
        else if (!computes(callee)) return (this.known.set(each, false), false)
      }
    }
    return true
  }
}
