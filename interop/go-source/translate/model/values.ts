import * as ts from '../../../typescript/build.js'
import type { FuncSyntax, GoFile, TypeParameter } from '../../syntax/tree.js'
import type { ConstValue } from '../../types/constants.js'
import type { Place } from '../../workspace/text.js'
import { isSameCode, NO_CODE, stdCall, stdMember } from './code.js'
import { bitsOf, BOOL, type Field, STRING, TUPLE, type Type, UNKNOWN } from './types.js'

/** A check that is left to the server. */
export interface Omission {
  readonly place: Place
  readonly reason: string
}

/** One step from a value to a part of it. An embedded struct has a Go name and no key. */
export interface Step {
  /** The code of its key. */
  readonly key?: ts.Expression | undefined
  readonly field?: string
  /** Its key names a variable. */
  readonly varies?: boolean
  /** How many levels into the field its tag dives. Below zero, the validator skips the field. */
  readonly dives?: number
}

/** Where a value lies inside the subject of its function: the first argument that is a part of the input. */
export type Path = readonly Step[]

/** A piece of a message: text, code that gives text, a wrapped error, or a gap where Go shows the input. */
export type Word = string | { readonly code: ts.Expression } | { readonly cause: Value } | undefined

/**
 * How a value differs from Go's where a check is left out. An under-approximation is true, or holds an error, only
 * if Go's is or does. An over-approximation is false only if Go's is.
 */
export type Approximation = 'under' | 'over'

export interface Variable {
  readonly binding: Binding
  readonly name: string
  readonly type: Type
  /** Some statement assigns to a variable of its name. */
  readonly mayChange: boolean
  /** Its declaration, which every pass over the function knows it by. */
  readonly id: string
  /** It only counts, so a number holds it. */
  bound?: number | undefined
  /** Why its value can no longer be known, whatever is assigned to it. */
  escaped?: string
  /** The function that it is declared in. */
  readonly owner: object
  /** The locations in it that have a name of their own, and where that name can be seen. */
  aliases?: { readonly steps: readonly Access[]; readonly scope: Scope }[]
}

export type Access = { readonly field: Field } | { readonly index: Value } | '*' | '&'

/** A variable or a part of one. Only its last step may take an address. */
export interface Location {
  readonly variable: Variable
  readonly steps: readonly Access[]
}

/** The symbol of a Go variable, or a name for a value that the translation keeps in one of its own. */
export interface Binding {
  readonly name: string
}

/** How the variables of a block are held, and what the type parameters around it stand for. */
export interface Scope {
  readonly outer: Scope | undefined
  readonly locals: Map<Binding, Variable | Value>
  readonly types: ReadonlyMap<TypeParameter, Type>
}

/** The variable that holds a function literal. It is declared once for each translation of the literal. */
export interface Home {
  readonly name: string
  readonly namesByText: Map<string, string>
  readonly declarations: ts.Statement[]
}

/** A function that is known while translating. */
export type Callee =
  | {
      readonly kind: 'source'
      readonly syntax: FuncSyntax
      readonly file: GoFile
      readonly place: Place
      readonly label: string
      readonly receiver?: Value | undefined
      readonly typeArgs?: readonly Type[] | undefined
      /** For a literal: the names around it. */
      readonly scope?: Scope | undefined
      /** For a literal inside a function: that function. Elsewhere it can use only what is constant. */
      readonly owner?: object | undefined
      readonly home?: Home | undefined
    }
  | {
      readonly kind: 'outside'
      readonly path: string
      readonly name: string
      readonly receiver?: Value
      readonly typeArgs?: readonly Type[]
      /** The call that made it, where it is a rule that a library runs later. */
      readonly applied?: {
        readonly args: readonly Value[]
        readonly place: Place | undefined
        readonly isList: boolean
      }
    }
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'conversion'; readonly type: Type }

export type SourceCallee = Callee & { readonly kind: 'source' }
export type OutsideCallee = Callee & { readonly kind: 'outside' }

/** What is known of a Go expression. */
export interface Value {
  readonly type: Type
  readonly code: ts.Expression
  /** Why there is no code that gives it. */
  readonly unknown?: string | undefined
  readonly approximation?: Approximation | undefined
  /** Why it is approximate, until that is noted. */
  readonly gap?: string | undefined

  readonly constant?: ConstValue | undefined
  readonly isNil?: boolean | undefined
  readonly isUntyped?: boolean | undefined
  /** An integer is a number, no larger than this in size. */
  readonly bound?: number | undefined
  /** It does not depend on the input, so a message may show it. */
  readonly isFixed?: boolean | undefined
  /** Its code names no variable of a function. */
  readonly isGlobal?: boolean | undefined
  /** Its code gives the same wherever the variables in it can be seen. */
  readonly isStable?: boolean | undefined
  /** It is in an interface, so Go code cannot take its type for granted. */
  readonly isBoxed?: boolean | undefined
  /** A slice or a map that nothing else holds. */
  readonly isFresh?: boolean | undefined
  /** A struct, or a pointer to one, that shares no memory with the input. */
  readonly isApart?: boolean | undefined
  /** It is only a name for this location, which is read anew at each use. */
  readonly alias?: Location | undefined
  /** A part of a longer slice, which `append` would write into. */
  readonly isWindow?: boolean | undefined
  /** The variable that it is, or is the address of. */
  readonly variable?: Variable | undefined

  /** An error that is not nil, or a list that has one. */
  readonly isFailure?: boolean | undefined
  /** An error that wraps the same variables of packages as Go's does, or a list of such. */
  readonly hasChain?: boolean | undefined
  /** The variable whose errors it has, with more. */
  readonly grows?: Variable | undefined
  /** The error that a call which is not known is taken to give. */
  readonly presumed?: Value | undefined
  /** A list of errors without a nil. */
  readonly isDense?: boolean | undefined
  /** The path that an error's issues are still to get. */
  readonly pending?: Path | undefined
  readonly words?: readonly Word[] | undefined

  readonly path?: Path | undefined
  /** What the parts of the input that it depends on have in common. */
  readonly about?: Path | undefined
  /** The facts that then hold: what is neither nil nor empty. */
  readonly whenTrue?: readonly string[] | undefined
  readonly whenFalse?: readonly string[] | undefined

  /** It is a call that reports errors, or assigns to variables. */
  readonly acts?: boolean | undefined
  /** It is an iterator, held as a slice. */
  readonly isSequence?: boolean | undefined
  readonly callee?: Callee | undefined
  /** The results of a call, or the items of a literal. */
  readonly items?: readonly Value[] | undefined
  /** The keys of a map literal. */
  readonly keys?: readonly Value[] | undefined
  /** The fields that a struct literal sets. */
  readonly fields?: ReadonlyMap<string, Value> | undefined
  /** A constant regular expression, and the label for what is declared of it. */
  readonly pattern?: { readonly source: string; readonly label: string } | undefined
}

export const unknown = (reason: string, type: Type = UNKNOWN): Value => ({
  type,
  code: ts.NULL,
  unknown: reason,
})

export const PARTLY = 'it depends on a check that is left out'

/** Why a value cannot be computed with, if it cannot. */
export const flawOf = (value: Value): string | undefined =>
  value.unknown ??
  (value.approximation ? PARTLY : value.type.kind === 'opaque' ? value.type.reason : undefined)

export const firstFlaw = (values: readonly Value[]): string | undefined => values.map(flawOf).find(Boolean)

const UNITS = Object.entries({ Hour: 3_600_000_000_000n, Minute: 60_000_000_000n, Second: 1_000_000_000n })

export function constant(value: ConstValue, type: Type, isUntyped = false): Value {
  const isSmall = typeof value === 'bigint' && Number.isSafeInteger(Number(value))
  const [unit, size] =
    (isSmall &&
      type.text === 'time.Duration' &&
      value !== 0n &&
      UNITS.find(([, nanos]) => value % nanos === 0n)) ||
    []
  const code = unit
    ? ts.binary(ts.literal(Number((value as bigint) / size!)), '*', stdMember(`time${unit}`))
    : ts.literal(isSmall ? Number(value) : value)
  return {
    type,
    code,
    constant: value,
    isUntyped,
    bound: isSmall ? Math.abs(Number(value)) : undefined,
    isFixed: true,
    isGlobal: true,
    isStable: true,
  }
}

export const truth = (value: boolean): Value => constant(value, BOOL, true)
export const text = (value: string): Value => constant(value, STRING, true)

export const nil = (type: Type): Value => ({
  type,
  code: ts.NULL,
  isNil: true,
  hasChain: true,
  isDense: true,
  isFixed: true,
  isGlobal: true,
  isStable: true,
})

export const tuple = (items: readonly Value[], code: ts.Expression = NO_CODE): Value => ({
  type: TUPLE,
  code,
  items,
})

/** The results of a call that has none or several. */
export const resultsOf = ({ type, items }: Value): readonly Value[] | undefined =>
  type.kind === 'tuple' ? items : undefined

export const codesOf = (values: readonly Value[]): ts.Expression[] => values.map(({ code }) => code)

export function commonPath(a: Path | undefined, b: Path | undefined): Path | undefined {
  if (!a || !b) return a ?? b
  const parting = a.findIndex(
    (step, i) => step.field !== b[i]?.field || (!step.field && !isSameCode(step.key, b[i]?.key)),
  )
  return parting < 0 ? a : a.slice(0, parting)
}

export const aboutOf = (values: readonly Value[]): Path | undefined =>
  values.map((value) => value.path ?? value.about).reduce(commonPath, undefined)

/** As much of a path as holds outside the loops that it was found in. */
export function steadyPart(path: Path | undefined): Path | undefined {
  const varying = path?.findIndex((step) => step.varies) ?? -1
  return varying < 0 ? path : path!.slice(0, varying)
}

/** Whether the validator goes on to the end of a path, from a struct that it has reached. */
export function tagsReach(path: Path): boolean {
  let left = 0
  return path.every(({ dives }) => (left = dives ?? left - 1) >= 0)
}

export const keysOf = (path: Path | undefined): ts.Expression[] =>
  (path ?? []).flatMap(({ key }) => key ?? [])

/** The value that `code` computes from others, unless one of them is not exactly known. */
export function derived(
  type: Type,
  code: ts.Expression,
  from: readonly Value[],
  more?: Partial<Value>,
): Value {
  const flaw = firstFlaw(from)
  const about = aboutOf(from)
  if (flaw) return { ...unknown(flaw, type), about }
  const all = (flag: 'isFixed' | 'isGlobal'): boolean => from.every((value) => value[flag])
  return { type, code, about, isFixed: all('isFixed'), isGlobal: all('isGlobal'), ...more }
}

/** A call of a function of `tagpipe/go/std`. */
export const std = (name: string, type: Type, args: readonly Value[], more?: Partial<Value>): Value =>
  derived(type, stdCall(name, codesOf(args)), args, more)

/** The bound of a length or an index. */
export const LENGTH = 2 ** 32

export const boundOf = ({ type, bound }: Value): number =>
  bound ?? (type.kind === 'int' && bitsOf(type) < 64 ? 2 ** bitsOf(type) : Infinity)

/** A value that was read out of a decoded object or collection, as Go has it. */
export function loaded(value: Value): Value {
  const { reader } = value.type
  if (!reader || value.unknown) return value
  const code =
    'zero' in reader ? ts.binary(value.code, reader.name, reader.zero) : stdCall(reader.name, [value.code])
  return { ...value, type: { ...value.type, reader: undefined }, code }
}
