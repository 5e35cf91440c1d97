import type { TypeSyntax } from '../../syntax/tree.js'
import { opaque, pointee, type Type } from '../model/types.js'
import type { SourceCallee, Value } from '../model/values.js'

/** Binds the type parameters in `written` to the parts of `given` that stand in their places. */
export function unify(
  written: TypeSyntax,
  given: Type,
  params: readonly string[],
  found: Map<string, Type>,
): void {
  if (written.kind === 'name' && written.qualifier === undefined && params.includes(written.name)) {
    if (!found.has(written.name) && given.kind !== 'nil') found.set(written.name, given)
  } else if (written.kind === 'name') {
    written.args.forEach((arg, i) => given.naming?.args[i] && unify(arg, given.naming.args[i], params, found))
  } else if ('elem' in written && 'elem' in given) {
    if (written.kind === 'map' && given.kind === 'map') unify(written.key, given.key, params, found)
    unify(written.elem, given.elem, params, found)
  }
}

export const unbound = (param: string): Type => opaque(param, 'is a type parameter')

/** What a function's type parameters stand for in one call. The receiver is the first of `args`. */
export function typeArguments({ syntax, typeArgs }: SourceCallee, args: readonly Value[]): Map<string, Type> {
  const { receiver, signature } = syntax
  const typeParams = syntax.typeParams.map(({ name }) => name)
  const found = new Map(typeArgs?.map((type, i) => [typeParams[i]!, type]))
  const owner = receiver?.type.kind === 'pointer' ? receiver.type.elem : receiver?.type
  if (owner?.kind === 'name') {
    const given = args[0] && pointee(args[0].type).naming?.args
    owner.args.forEach(
      (arg, i) => arg.kind === 'name' && found.set(arg.name, given?.[i] ?? unbound(arg.name)),
    )
  }
  const own = args.slice(receiver ? 1 : 0)
  // An untyped constant takes its type from the other arguments, if they give one.
  for (const isUntyped of [false, true])
    own.forEach(
      (arg, i) =>
        Boolean(arg.isUntyped) === isUntyped &&
        signature.params[i] &&
        unify(signature.params[i].type, arg.type, typeParams, found),
    )
  for (const param of typeParams) if (!found.has(param)) found.set(param, unbound(param))
  return found
}
