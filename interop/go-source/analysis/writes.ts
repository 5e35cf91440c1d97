// A package variable can stand for its first value only if nothing writes to it.

import {
  type Expr,
  type FuncSyntax,
  type GoFile,
  GoSyntaxError,
  type SyntaxNode,
  type VarDeclaration,
} from '../syntax/tree.js'
import type { Packages } from '../translate/model/packages.js'
import { nodesIn } from '../syntax/walk.js'

export interface Write {
  readonly file: GoFile
  /** The value, if this is a plain assignment that `init` always makes. */
  readonly initial?: Expr | undefined
}

/** Methods and functions that write to what they are given, as far as a name can tell. */
const WRITERS =
  /^(?:delete|clear|copy|Copy|Insert|Add|Set|Store|Register|Put|Append|Push|Remove|Delete|Load|Init|Reset|Unmarshal|Decode|Sort|add|set|store|register|put|push|remove|load|init|reset|fill)(?:[A-Z]|$)/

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
  constructor(
    private readonly packages: Packages,
    private readonly files: () => Iterable<GoFile>,
  ) {}

  to(variable: VarDeclaration): Write[] {
    const { name, file: home } = variable
    const owner = home.package
    const mention = new RegExp(`(?<![\\p{L}\\p{N}_])${name}(?![\\p{L}\\p{N}_])`, 'u')
    const importers = /^\p{Lu}/u.test(name) ? this.outsiders(variable) : []
    return [...owner.files, ...importers].flatMap((file) => {
      const isIt = (node: Expr): boolean =>
        file.package === owner
          ? node.kind === 'name' && node.name === name
          : node.kind === 'select' && node.name === name && node.operand.kind === 'name'
      const isInIt = (node: Expr): boolean => isIt(node) || ('operand' in node && isInIt(node.operand))
      const users = file.source.text.includes(name)
        ? file.declarations
            .filter((each) => each.kind === 'func')
            .filter(({ from, to }) => mention.test(file.source.text.slice(from, to)))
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

  /** The files of other packages that seem to write to a variable. Only those are worth a parse. */
  private outsiders({ name, file: home }: VarDeclaration): GoFile[] {
    const { path } = home.package
    const write = new RegExp(
      `(?:&|\\b(?:delete|Copy)\\()\\w+\\.${name}\\b|\\.${name}\\b(?:[^\\n=(){}]{0,200}[^=!<>:\\n])?(?:=(?!=)|\\+\\+|--|\\.(?:Add|Set|Store|Register))`,
    )
    return [...this.files()].filter(
      ({ imports, source: { text } }) =>
        imports.some((each) => each.path === path) && text.includes(`.${name}`) && write.test(text),
    )
  }
}
