// The statements that name a package variable or a field, and write to it.
import { isExported } from '../../go/model.js'
import { codeOf, syntaxOf } from '../syntax/parse.js'
import type { Declaration, Expr, GoFile, SyntaxNode } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import type { Holder } from './values.js'

/** Gives the files whose text holds a word. It narrows a search, and decides nothing. */
export type FilesWith = (word: string) => readonly GoFile[]

/** The variables and functions among some files whose text holds a word. */
export const declarationsWith = (files: readonly GoFile[], word: string): Declaration[] =>
  files
    .filter(({ source }) => source.text.includes(word))
    .flatMap(({ declarations }) =>
      ['var', 'func'].flatMap((kind) => declarations.filter((each) => each.kind === kind)),
    )
    .filter(({ file, from, to }) => file.source.text.slice(from, to).includes(word))

export interface Write {
  readonly file: GoFile
  readonly within: Declaration
  /** Absent in a function that does not parse. */
  readonly node?: SyntaxNode
  /** It is, or is inside, the variable or the field. */
  readonly target?: Expr
  /** What it stores into, where that can be followed: all of it, or one item. */
  readonly part?: 'whole' | 'item' | undefined
  /** The value, if this is a plain assignment that `init` always makes. */
  readonly initial?: Expr | undefined
}

const BUILT_IN = ['delete', 'clear', 'copy']

/** What a node may write to. */
export function targetsOf(node: SyntaxNode): readonly Expr[] {
  if (node.kind === 'assign') return node.operator === ':=' ? [] : node.targets
  if (node.kind === 'range') return node.declares ? [] : node.targets
  if (node.kind === 'unary') return node.operator === '&' ? [node.operand] : []
  const isBuiltIn = node.kind === 'call' && node.callee.kind === 'name' && BUILT_IN.includes(node.callee.name)
  return isBuiltIn ? node.args.slice(0, 1) : []
}

function initialOf(node: SyntaxNode, within: Declaration): Expr | undefined {
  if (within.kind !== 'func' || within.name !== 'init' || within.receiver) return undefined
  const exit = codeOf(within).find(
    (each) => each === node || (each.kind !== 'expression' && each.kind !== 'assign'),
  )
  return exit === node && node.kind === 'assign' && node.targets.length === 1 ? node.values[0] : undefined
}

export class Writes {
  constructor(
    private readonly checker: Checker,
    private readonly filesWith: FilesWith,
  ) {}

  to(holder: Holder): Write[] {
    const { name } = 'syntax' in holder ? holder.syntax : holder
    const owner = holder.file.package
    const maySee = (file: GoFile): boolean =>
      file.package !== owner && ('syntax' in holder || file.imports.some(({ path }) => path === owner.path))
    // Many variables share a package, so one search for its importers serves them all.
    const word = 'syntax' in holder ? name : owner.path
    const files = [...owner.files, ...(isExported(name) ? this.filesWith(word).filter(maySee) : [])]
    return declarationsWith(files, name).flatMap((within): Write[] => {
      const { file } = within
      if (within.kind === 'func' && !syntaxOf(within)) return [{ file, within }]
      const isIt = (node: Expr): boolean =>
        'name' in node && node.name === name && this.names(node, file, holder)
      const isInIt = (start: Expr): boolean => {
        let node = start
        while (!isIt(node) && 'operand' in node) node = node.operand
        return isIt(node)
      }
      return nodesIn(codeOf(within)).flatMap((node): Write[] => {
        if (node.kind === 'composite' && 'syntax' in holder)
          return node.items.flatMap(({ key }) =>
            key && isIt(key) ? { file, within, node, target: key, part: 'whole' } : [],
          )
        return targetsOf(node)
          .filter(isInIt)
          .map((target) => {
            const isPlain = node.kind === 'assign' && node.operator === '='
            const part = !isPlain
              ? undefined
              : isIt(target)
                ? 'whole'
                : target.kind === 'index' && isIt(target.operand)
                  ? 'item'
                  : undefined
            return {
              file,
              within,
              node,
              target,
              part,
              initial: part === 'whole' ? initialOf(node, within) : undefined,
            }
          })
      })
    })
  }

  private names(node: Expr, file: GoFile, holder: Holder): boolean {
    if (!('syntax' in holder)) return this.checker.symbolOf(node, file) === holder
    const member = this.checker.memberAt(node, file)
    return member?.kind === 'field' && member.field.syntax === holder.syntax
  }
}
