// Type parameters: what their constraints allow, and what a call infers for them.
import type { TypeParameter } from '../syntax/tree.js'
import {
  defaultType,
  isUntyped,
  nameOf,
  substitute,
  type Substitution,
  type Type,
  type TypeOf,
  underlying,
  UNKNOWN,
} from './type.js'
import { typeKey } from './type-text.js'

type Term = TypeOf<'union'>['terms'][number]

/** The types that a constraint lists. Of several lists that must all hold, it is the shortest. */
function termsOf(constraint: Type, seen = new Set<unknown>()): readonly Term[] | undefined {
  const form = underlying(constraint)
  if (form.kind === 'unknown') return undefined
  if (form.kind === 'union') {
    const lists = form.terms.map((term) => (term.isTilde ? [term] : termsOf(term.type, seen)))
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined
  }
  if (form.kind !== 'interface') return [{ isTilde: false, type: constraint }]
  const identity = constraint.kind === 'named' ? constraint.declaration : constraint
  if (seen.has(identity)) return undefined
  const lists = form.embedded.map((part) => termsOf(part, new Set(seen).add(identity)))
  return lists.filter((list) => list !== undefined).sort((a, b) => a.length - b.length)[0]
}

/** The forms that a value of a type may have: one, unless it is a type parameter. */
export const formsOf = (type: Type): Type[] =>
  type.kind === 'parameter'
    ? (termsOf(type.constraint())?.map((term) => underlying(term.type)) ?? [UNKNOWN])
    : [underlying(type)]

/** The one type that all of these are, or else `unknown`. */
export const agreed = ([first = UNKNOWN, ...others]: readonly Type[]): Type =>
  others.every((other) => typeKey(other) === typeKey(first)) ? first : UNKNOWN

/** The underlying type that every value of a type has. */
export const coreType = (type: Type): Type => agreed(formsOf(type))

/** Of two untyped numbers, the later kind wins. */
const NUMERIC_KINDS = ['int', 'int32', 'float64', 'complex128']

export const widerUntyped = (a: TypeOf<'basic'>, b: TypeOf<'basic'>): TypeOf<'basic'> =>
  NUMERIC_KINDS.indexOf(b.name) > NUMERIC_KINDS.indexOf(a.name) ? b : a

/** The parts of a type that unification pairs with those of another of its kind. */
function partsOf(type: Type): readonly Type[] {
  if (type.kind === 'map') return [type.key, type.elem]
  if (type.kind === 'func') return [...type.params, ...type.results]
  if (type.kind === 'struct') return type.fields.map((field) => field.type())
  return 'elem' in type ? [type.elem] : (nameOf(type)?.args ?? [])
}

/** Finds the type arguments of one call, as the specification does under "Type inference". */
class Inference {
  readonly found = new Map<TypeParameter, Type>()
  private readonly open: ReadonlySet<TypeParameter>

  constructor(private readonly params: readonly TypeOf<'parameter'>[]) {
    this.open = new Set(params.map(({ declaration }) => declaration))
  }

  unify(written: Type, given: Type): void {
    if (written.kind === 'parameter') return this.bind(written.declaration, given)
    const [own, other] = [nameOf(written), nameOf(given)]
    const isSameName = own && other && own.path === other.path && own.name === other.name
    // A named type and a literal one go together where their underlying types do.
    const [a, b] = isSameName ? [written, given] : [underlying(written), coreType(given)]
    const isAlike = isSameName || (a.kind === b.kind && !(own && other) && a.kind !== 'unknown')
    const parts = isAlike ? partsOf(b) : []
    partsOf(isAlike ? a : written).forEach((part, i) => this.unify(part, parts[i] ?? UNKNOWN))
  }

  /** `[S ~[]E]` gives E once S is known, and `[P *T]` gives P once T is. */
  applyConstraints(): void {
    for (let round = 0; round < this.params.length; round++) {
      for (const param of this.params) {
        const [only, other] = termsOf(param.constraint()) ?? []
        if (!only || other) continue
        const known = this.found.get(param.declaration)
        if (known) this.unify(only.type, only.isTilde ? coreType(known) : known)
        else if (!only.isTilde && this.isSettled(only.type))
          this.found.set(param.declaration, substitute(only.type, this.found))
      }
    }
  }

  private isSettled = (type: Type): boolean =>
    type.kind === 'parameter'
      ? !this.open.has(type.declaration) || this.found.has(type.declaration)
      : partsOf(type).every(this.isSettled)

  private bind(param: TypeParameter, given: Type): void {
    if (!this.open.has(param)) return
    const old = this.found.get(param)
    const isBetter =
      !old || (old.kind === 'unknown' && !old.outside) || (!nameOf(old) && given.kind === 'named')
    if (isBetter) this.found.set(param, given)
  }
}

/** What a generic function's type parameters stand for in a call. One that cannot be inferred is `unknown`. */
export function infer(callee: TypeOf<'func'>, args: readonly Type[], spreads: boolean): Substitution {
  const { params, typeParams, isVariadic } = callee
  const inference = new Inference(typeParams)
  const constants = new Map<TypeParameter, TypeOf<'basic'>>()
  args.forEach((arg, i) => {
    const param = params[isVariadic ? Math.min(i, params.length - 1) : i] ?? UNKNOWN
    const written = isVariadic && !spreads && i >= params.length - 1 && 'elem' in param ? param.elem : param
    // A function that is generic itself says nothing until it is instantiated.
    if (!isUntyped(arg))
      inference.unify(written, arg.kind === 'func' && arg.typeParams.length > 0 ? UNKNOWN : arg)
    else if (written.kind === 'parameter' && arg.name !== 'nil')
      constants.set(written.declaration, widerUntyped(constants.get(written.declaration) ?? arg, arg))
  })
  inference.applyConstraints()
  // An untyped constant counts only where nothing else does.
  for (const [param, type] of constants)
    if (!inference.found.has(param)) inference.found.set(param, defaultType(type))
  inference.applyConstraints()
  return new Map(
    typeParams.map(({ declaration }) => [declaration, inference.found.get(declaration) ?? UNKNOWN]),
  )
}
