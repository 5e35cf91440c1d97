import { addFile, emptyPackage, parseSnippet } from '../syntax/parse.js'
import type { Expr, GoFile, SyntaxNode } from '../syntax/tree.js'
import { nodesIn } from '../syntax/walk.js'
import type { Checker } from '../types/checker.js'
import type { GoSymbol, Local } from '../types/symbols.js'
import { substitute, type Substitution, type Type } from '../types/type.js'
import { type Place, SourceText } from '../workspace/text.js'
import { type Argument, is, isPrimitive, plain, type Source, textOf, type Value } from './values.js'

/** The variables of one call, or of one turn of a loop. */
export class Environment {
  readonly values = new Map<GoSymbol, Value>()
  readonly sources = new Map<GoSymbol, Source | undefined>()

  constructor(
    readonly checker: Checker,
    readonly file: GoFile,
    readonly typeArgs: Substitution = new Map(),
    private readonly outer?: Environment,
    private readonly isCall = false,
  ) {}

  inner(isCall = false): Environment {
    return new Environment(this.checker, this.file, this.typeArgs, this, isCall)
  }

  ownerOf(symbol: GoSymbol): Environment | undefined {
    return this.values.has(symbol) ? this : this.outer?.ownerOf(symbol)
  }

  declare({ name, from }: { name?: string | undefined; from: number }, { value, source }: Argument): void {
    const symbol = name && this.checker.symbolAt(this.file, from, name)
    if (!symbol) return
    this.values.set(symbol, copied(value))
    this.sources.set(symbol, source)
  }

  /** The named results of the function that is running. */
  results(): Value[] {
    if (!this.isCall) return this.outer?.results() ?? []
    return [...this.values].flatMap(([symbol, value]) =>
      symbol.kind === 'local' && symbol.start.kind === 'result' ? [value] : [],
    )
  }

  placeOf({ from }: { readonly from: number }): Place {
    return { source: this.file.source, offset: from }
  }

  instantiated(type: Type): Type {
    return substitute(type, this.typeArgs)
  }

  /** The variables that an expression reads from around it. */
  capturedBy(node: SyntaxNode): [Local, Argument][] {
    const symbols = nodesIn(node).map(
      (each) => each.kind === 'name' && this.checker.symbolOf(each, this.file),
    )
    return [...new Set(symbols)].flatMap((symbol): [Local, Argument][] => {
      if (!symbol || symbol.kind !== 'local') return []
      const owner = this.ownerOf(symbol)
      return owner ? [[symbol, { value: owner.values.get(symbol)!, source: owner.sources.get(symbol) }]] : []
    })
  }
}

/** A struct is copied when it is handed over, unless it is behind a pointer. */
export const copied = (value: Value): Value =>
  is(value, 'struct') && !value.isPointer
    ? { ...value, fields: new Map([...value.fields].map(([name, field]) => [name, copied(field)])) }
    : value

/** A Go expression, with what the parameters and loop variables in it stand for. */
export interface Code {
  readonly node: Expr
  readonly file: GoFile
  readonly bindings?: ReadonlyMap<string, Code>
  /** A name for it, if it is a function literal. */
  readonly label?: string
}

const MAX_BINDING_DEPTH = 8

/** A loop's item and the arguments of a variadic function stand in no expression, so one is written for them. */
function spelt(given: Value): Code | undefined {
  const value = plain(given)
  const texts = is(value, 'list') ? value.items.map(textOf) : [undefined]
  let text = texts.includes(undefined)
    ? undefined
    : `[]string{${texts.map((each) => JSON.stringify(each)).join()}}`
  if (typeof value === 'string') text = JSON.stringify(value)
  else if (typeof value === 'number') text = value.toExponential()
  else if (isPrimitive(value) && value !== null) text = String(value)
  const code = text && parseSnippet(addFile(emptyPackage('item', 'item'), new SourceText('item', '')), text)
  return code && 'node' in code ? code : undefined
}

/** The expression that the translator reads for an argument: the one that made its value, if that is known. */
export function codeOf({ value, source: given }: Argument, depth = 0): Code | undefined {
  const made = isPrimitive(value) ? undefined : value.source
  const literal = made ? undefined : spelt(value)
  const source = made ?? given
  if (literal || !source || depth > MAX_BINDING_DEPTH) return literal
  const { node, environment } = source
  // The translator works the other variables out from their declarations.
  const bindings = environment.capturedBy(node).flatMap(([{ name, start, mayChange }, argument]) => {
    const code = start.kind !== 'values' && !mayChange && codeOf(argument, depth + 1)
    return code ? [[name, code] as const] : []
  })
  return { file: environment.file, node, bindings: new Map(bindings) }
}

/** Whether a value is, holds or is made from a parameter that has no value yet. */
export function dependsOnCaller(root: Value): boolean {
  const found = new Set<Value>([root])
  for (const value of found) {
    if (isPrimitive(value)) continue
    if (value.kind === 'unknown' && value.isParameter) return true
    const captured = value.source?.environment.capturedBy(value.source.node).map(([, each]) => each) ?? []
    const args = value.kind === 'outside' ? value.links.flatMap((link) => link.args ?? []) : []
    const items = value.kind === 'map' ? [...value.entries].flat() : 'items' in value ? value.items : []
    for (const part of [...captured, ...args].map((each) => each.value).concat(items)) found.add(part)
    found.add(plain(value)!)
  }
  return false
}
