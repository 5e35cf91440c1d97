// Holds the checker to the facts that go/types gives for each expression.
import { basename, join } from 'node:path'
import { nodeFiles } from '../../../interop/cli/node-files.js'
import { addFile, codeOf, emptyPackage } from '../../../interop/go-source/syntax/parse.js'
import type { Expr, GoFile, GoPackage } from '../../../interop/go-source/syntax/tree.js'
import { nodesIn } from '../../../interop/go-source/syntax/walk.js'
import { type Callee, Checker, qualifiedName } from '../../../interop/go-source/types/checker.js'
import { basicName, isUntyped } from '../../../interop/go-source/types/type.js'
import { typeText } from '../../../interop/go-source/types/type-text.js'
import { readText, SourceText } from '../../../interop/go-source/workspace/text.js'

type Fact = [
  from: number,
  to: number,
  type: string | null,
  value: string | null,
  callee: string | null,
  declared: string | null,
]

export interface Listed {
  ImportPath: string
  Name: string
  Dir: string
  GoFiles: string[]
  ImportMap?: Record<string, string>
  Facts?: Record<string, Fact[]>
}

const fits = (ours: string, theirs: string) =>
  ours === theirs ||
  (ours.includes('?') &&
    new RegExp(`^${ours.replace(/[$()*+.[\]^{|}]/g, '\\$&').replaceAll('?', '.+')}$`).test(theirs))

function calleeText(callee: Callee): string {
  if (callee.via || callee.kind === 'literal') return 'value'
  if (callee.kind === 'interfaceMethod') return `interface.${callee.method.syntax.name}`
  return qualifiedName(callee) ?? callee.kind
}

/** Where the source is absent, `pkg.T(x)` may be a conversion, and a method may be promoted or an interface's. */
const mayBe = (callee: Callee, theirs: string) =>
  callee.kind === 'outside' &&
  (['conversion', 'value'].includes(theirs) || (callee.owner && theirs.endsWith(`.${callee.name}`)))

function sameValue(ours: unknown, theirs: string, isFloat32: boolean): boolean {
  if (typeof ours === 'string' || typeof ours === 'boolean' || String(ours) === theirs)
    return String(ours) === theirs
  // go/types reports an untyped constant as its place holds it, which may be a float of either size.
  return typeof ours === 'bigint' && /^-?\d+$/.test(theirs) && theirs.length < 17
    ? false
    : Number(ours) === Number(theirs) || (isFloat32 && Math.fround(Number(ours)) === Number(theirs))
}

/** `absent` stands in for the packages that were not asked for. Without it, their source is read. */
export function checkerFor(listed: Listed[], absent?: (path: string) => GoPackage | undefined) {
  const byPath = new Map(listed.map((each) => [each.ImportPath, each]))
  const read = new Map<string, GoPackage>()
  function open(path: string): GoPackage | undefined {
    const entry = byPath.get(path)
    if (!entry || (absent && !entry.Facts)) return absent?.(path)
    if (!read.has(path)) {
      read.set(path, emptyPackage(entry.Name, path, entry.Dir))
      for (const file of entry.GoFiles.map((name) => join(entry.Dir, name)))
        addFile(read.get(path)!, new SourceText(file, readText(nodeFiles, file)))
    }
    return read.get(path)
  }
  const checker = new Checker((from, path) => open(byPath.get(from.package.path)?.ImportMap?.[path] ?? path))
  return { open, checker }
}

export function compare(...[listed, absent]: Parameters<typeof checkerFor>) {
  const { open, checker } = checkerFor(listed, absent)
  const found = {
    types: 0,
    callees: 0,
    unknownTypes: [] as string[],
    unknownCallees: [] as string[],
    wrong: [] as string[],
  }

  function judge(node: Expr, file: GoFile, [, , type, value, callee, declared]: Fact): void {
    const { source } = file
    const where = () =>
      `${source.path}:${source.position(node.from).line}: ${source.text.slice(node.from, node.to).slice(0, 60)}`
    const differs = (ours: unknown, theirs: unknown) =>
      found.wrong.push(`${where()} is ${ours}, and in Go ${theirs}`)
    const own = checker.typeOf(node, file)
    if (type !== null) {
      found.types++
      // A type of an absent package is unknown: the name that it is spelt with may be an alias.
      const text = typeText(own, ({ path }) => (open(path) ? path : '?')).replace(/\?\.\w+(?:\[.*\])?/g, '?')
      // An untyped operand takes its type from its place. The types of variables and calls show what became of it.
      const mayBeUntyped = value !== null || ['binary', 'unary'].includes(node.kind) || text === 'untyped nil'
      if (text.includes('?')) found.unknownTypes.push(where())
      if (isUntyped(own) ? !mayBeUntyped && !/^(?:untyped )?complex/.test(type) : !fits(text, type))
        differs(text, type)
    }
    const constant = checker.constantOf(node, file)
    const isRounded = isUntyped(own) || basicName(own) === 'float32'
    if (constant !== undefined && value !== null && !sameValue(constant, value, isRounded))
      differs(constant, value)
    if (node.kind === 'call') {
      found.callees++
      const ours = checker.calleeOf(node, file)
      if (ours.kind === 'unknown') found.unknownCallees.push(where())
      else if (calleeText(ours) !== callee && !mayBe(ours, callee!)) differs(calleeText(ours), callee)
    }
    const member = checker.memberAt(node, file)
    const target =
      member?.kind === 'field'
        ? member.field.syntax
        : member?.kind === 'method'
          ? member.declaration
          : undefined
    const symbol = member ? undefined : checker.symbolOf(node, file)
    const isPlaced = symbol && 'place' in symbol && own.kind !== 'unknown' && symbol.kind !== 'typeParameter'
    const isCase = symbol?.kind === 'local' && symbol.start.kind === 'typeCase'
    const place =
      target && !('embedded' in target && target.embedded) && !member!.mayBeHidden
        ? target.place
        : isPlaced && !isCase
          ? symbol.place
          : undefined
    const ours = place?.source.path.endsWith('.go') && `${basename(place.source.path)}:${place.offset}`
    if (ours && declared && ours !== declared) differs(`declared at ${ours}`, declared)
  }

  for (const { ImportPath, Facts } of listed) {
    for (const file of Facts ? open(ImportPath)!.files : []) {
      const facts = new Map(
        (Facts![basename(file.source.path)] ?? []).map((fact) => [`${fact[0]} ${fact[1]}`, fact]),
      )
      const nodes = new Set(file.declarations.flatMap((each) => nodesIn(codeOf(each))))
      const statements = new Set([...nodes].flatMap((node) => (node.kind === 'expression' ? node : [])))
      for (const node of nodes) {
        const fact = statements.has(node as never) ? undefined : facts.get(`${node.from} ${node.to}`)
        if (fact) judge(node as Expr, file, fact)
      }
    }
  }
  return found
}
