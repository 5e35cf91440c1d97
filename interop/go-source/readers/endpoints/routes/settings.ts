// Whether text that is not known is a setting of the running program.
import { isExported } from '../../../../go/model.js'
import type { Evaluator } from '../../../analysis/evaluator.js'
import type { Holder } from '../../../analysis/values.js'
import { targetsOf } from '../../../analysis/writes.js'
import { libraryAt } from '../../../libraries/index.js'
import { codeOf, declarationAt, initializerOf, syntaxOf } from '../../../syntax/parse.js'
import type { Expr, GoFile, SyntaxNode } from '../../../syntax/tree.js'
import { nodesIn } from '../../../syntax/walk.js'
import type { Local } from '../../../types/symbols.js'
import { fieldsOf, pointee } from '../../../types/type.js'

/** The tags by which a decoder fills a struct from a file, the environment or the command line. */
const SETTING_TAGS = /\b(?:env|envconfig|mapstructure|koanf|yaml|toml|ini|hcl|conf|long):"[^-]/

const MAX_ORIGINS = 500

/** An expression that text may come from, or the outside of the program. */
type Origin = readonly [Expr, GoFile] | 'outside'

const inFile = (file: GoFile, nodes: readonly (Expr | undefined)[]): Origin[] =>
  nodes.flatMap((node) => (node ? [[node, file] as const] : []))

/** What a node stores in one of its targets. Whoever is handed an address fills it. */
function storedBy(node: SyntaxNode | undefined, target: Expr | undefined, file: GoFile): Origin[] {
  if (node?.kind === 'unary') return ['outside']
  if (node?.kind === 'composite') return inFile(file, [node.items.find(({ key }) => key === target)?.value])
  return node?.kind === 'assign'
    ? inFile(file, [node.values[node.targets.indexOf(target!)] ?? node.values[0]])
    : []
}

function ofLocal(evaluator: Evaluator, symbol: Local): Origin[] {
  const { start, file, place } = symbol
  const within = declarationAt(file, place.offset)!
  const stores = nodesIn(codeOf(within)).flatMap((node) =>
    targetsOf(node).flatMap((target) =>
      evaluator.checker.symbolOf(target, file) === symbol ? storedBy(node, target, file) : [],
    ),
  )
  if ('values' in start) stores.push(...inFile(file, [start.values[start.index] ?? start.values[0]]))
  if ('subject' in start) stores.push([start.subject, file])
  if (within.kind !== 'func') return stores
  const index = syntaxOf(within)!.signature.params.findIndex(({ from }) => from === place.offset)
  for (const [user, call] of index < 0 ? [] : evaluator.callersOf(within))
    if (call.kind === 'call') stores.push(...inFile(user.file, [call.args[index]]))
  return stores
}

function ofHolder({ writes, checker }: Evaluator, holder: Holder): Origin[] {
  if ('syntax' in holder && SETTING_TAGS.test(holder.syntax.tag)) return ['outside']
  const { file } = holder
  const stores = writes.to(holder).flatMap((write) => storedBy(write.node, write.target, write.file))
  if (!('syntax' in holder)) return [...stores, ...inFile(file, [initializerOf(holder)])]
  const unkeyed = file.package.files.flatMap((each) =>
    nodesIn(each.declarations.flatMap(codeOf)).flatMap((node) => {
      if (node.kind !== 'composite' || node.items[0]?.key) return []
      const fields = fieldsOf(pointee(checker.typeOf(node, each)))
      return inFile(each, [node.items[fields.findIndex(({ syntax }) => syntax === holder.syntax)]?.value])
    }),
  )
  // Only a decoder can fill a field that no code does.
  return stores.length + unkeyed.length === 0 && isExported(holder.syntax.name)
    ? ['outside']
    : [...stores, ...unkeyed]
}

function originsOf(evaluator: Evaluator, node: Expr, file: GoFile): Origin[] {
  const { checker } = evaluator
  const [symbol, member] = [checker.symbolOf(node, file), checker.memberAt(node, file)]
  if (symbol?.kind === 'local') return ofLocal(evaluator, symbol)
  const holder = symbol?.kind === 'var' ? symbol : member?.kind === 'field' ? member.field : undefined
  if (holder?.file.package.folder !== undefined) return ofHolder(evaluator, holder)
  const callee = checker.functionOf(node, file)
  const own = callee.kind === 'function' ? callee.declaration : undefined
  const results = (each: SyntaxNode): Expr[] => (each.kind === 'return' ? each.values.slice(0, 1) : [])
  if (own?.file.package.folder !== undefined) return inFile(own.file, nodesIn(codeOf(own)).flatMap(results))
  const path = callee.kind === 'outside' ? callee.path : own?.file.package.path
  if (path && libraryAt(path).givesSettings) return ['outside']
  if (node.kind === 'binary') return inFile(file, [node.left, node.right])
  if (node.kind === 'call') return inFile(file, [node.callee, ...node.args])
  return 'operand' in node ? [[node.operand, file]] : []
}

/** It follows the text back, whatever the order of the code. Some way must lead out of the program, and none to a path in it. */
export function isSetting(evaluator: Evaluator, start: Expr, file: GoFile): boolean {
  const found = new Map([[start, file]])
  let isOutside = false
  for (const [node, within] of found) {
    const constant = evaluator.checker.constantOf(node, within)
    if (found.size > MAX_ORIGINS || (typeof constant === 'string' && /^\/\w/.test(constant))) return false
    for (const origin of originsOf(evaluator, node, within)) {
      if (origin === 'outside') isOutside = true
      else found.set(...origin)
    }
  }
  return isOutside
}
