// A package variable can stand for its first value only if nothing writes to it.

import type { GoFile, VarDeclaration } from '../source/syntax.js'
import { cached, type Packages } from './model/packages.js'
import { GoSyntaxError } from './syntax/parser.js'
import { type Expr, type FuncSyntax, nodesIn, type SyntaxNode } from './syntax/tree.js'

export interface Write {
  readonly file: GoFile
  /** The value, if this is a plain assignment that `init` always makes. */
  readonly initial?: Expr | undefined
}

/** Methods and functions that write to what they are given, as far as a name can tell. */
const WRITERS =
  /^(?:delete|clear|copy|Copy|Insert|Add|Set|Store|Register|Put|Append|Push|Remove|Delete|Load|Init|Reset|Unmarshal|Decode|Sort)(?:[A-Z]|$)/

/** What a node may write to. */
function targetsOf(node: SyntaxNode): readonly Expr[] {
  if (node.kind === 'assign') return node.operator === ':=' ? [] : node.targets
  if (node.kind === 'unary') return node.operator === '&' ? [node.operand] : []
  if (node.kind !== 'call' || !('name' in node.callee) || !WRITERS.test(node.callee.name)) return []
  const isTime = /^Add(?:Date)?$/.test(node.callee.name)
  return isTime && node.args.length === 1 && node.args[0]!.kind !== 'string'
    ? []
    : [...('operand' in node.callee ? [node.callee.operand] : []), ...node.args.slice(0, 1)]
}

export class Writes {
  /** By name: the files that have it after a dot. */
  private readonly qualified = new Map<string, GoFile[]>()
  private readonly indexed = new Set<GoFile>()

  constructor(
    private readonly packages: Packages,
    private readonly files: () => Iterable<GoFile>,
  ) {}

  to({ name, file: home }: VarDeclaration): Write[] {
    const owner = home.package
    const mention = new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, 'u')
    const importers = /^\p{Lu}/u.test(name)
      ? this.usersOf(name).filter(({ imports }) => imports.some(({ path }) => path === owner.path))
      : []
    return [...owner.files, ...importers].flatMap((file) => {
      const isIt = (node: Expr): boolean =>
        file.package === owner
          ? node.kind === 'name' && node.name === name
          : node.kind === 'select' && node.name === name && node.operand.kind === 'name'
      const isInIt = (node: Expr): boolean => isIt(node) || ('operand' in node && isInIt(node.operand))
      const users = file.source.text.includes(name)
        ? file.functions.filter(({ span }) => mention.test(file.source.text.slice(span.from, span.to)))
        : []
      return users.flatMap((declaration): Write[] => {
        const syntax: FuncSyntax | GoSyntaxError = this.packages.syntaxOf(declaration)
        if (syntax instanceof GoSyntaxError) return [{ file }]
        const found = nodesIn(syntax.body).filter((node) => targetsOf(node).some(isInIt))
        return found.map((node) => {
          const isInitial =
            syntax.name === 'init' &&
            node.kind === 'assign' &&
            node.operator === '=' &&
            node.targets.length === 1 &&
            isIt(node.targets[0]!)
          const isAlways =
            isInitial &&
            syntax.body!.every(
              ({ kind, from }) => from >= node.from || kind === 'expression' || kind === 'assign',
            ) &&
            syntax.body!.includes(node)
          return { file, initial: isAlways ? node.values[0] : undefined }
        })
      })
    })
  }

  private usersOf(name: string): GoFile[] {
    for (const file of this.files()) {
      if (this.indexed.has(file)) continue
      this.indexed.add(file)
      // Only a use that looks like a write is worth a parse.
      const pattern =
        /&\w+\.([A-Z]\w*)|\b(?:delete|Copy)\(\w+\.([A-Z]\w*)|^[ \t]*\w+\.([A-Z]\w*)(?:[^\n=]{0,200}[^=!<>:\n])?(?:=(?!=)|\+\+|--|\.(?:Add|Set|Store|Register))/gm
      const names = new Set(
        Array.from(file.source.text.matchAll(pattern), (match) => (match[1] ?? match[2] ?? match[3])!),
      )
      for (const each of names) cached(this.qualified, each, () => []).push(file)
    }
    return this.qualified.get(name) ?? []
  }
}
