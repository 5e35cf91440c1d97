// The checker knows which Go type a parameter stands for. A translation must also know how its values are held.
import type { TypeParameter } from '../../syntax/tree.js'
import type { Checker } from '../../types/checker.js'
import * as go from '../../types/type.js'
import { pointee, type Type } from '../model/types.js'
import type { SourceCallee, Value } from '../model/values.js'

/** Binds those of `params` that are in `written` to the parts of `given` that stand in their places. */
export function unify(
  written: go.Type,
  given: Type,
  params: readonly TypeParameter[],
  found: Map<TypeParameter, Type>,
): void {
  if (written.kind === 'parameter') {
    const { declaration } = written
    if (params.includes(declaration) && !found.has(declaration) && given.kind !== 'nil')
      found.set(declaration, given)
  } else if (written.kind === 'named') {
    written.args.forEach((arg, i) => given.naming?.args[i] && unify(arg, given.naming.args[i], params, found))
  } else if ('elem' in written && 'elem' in given) {
    if (written.kind === 'map' && given.kind === 'map') unify(written.key, given.key, params, found)
    unify(written.elem, given.elem, params, found)
  }
}

/** What a function's type parameters stand for in one call. The receiver is the first of `args`. */
export function typeArguments(
  checker: Checker,
  { syntax, file, typeArgs = [] }: SourceCallee,
  args: readonly Value[],
): Map<TypeParameter, Type> {
  const { receiver, signature, typeParams } = syntax
  const found = new Map(typeArgs.slice(0, typeParams.length).map((type, i) => [typeParams[i]!, type]))
  const owner = receiver && go.pointee(checker.resolve(receiver.type, file))
  if (owner?.kind === 'named' && args[0]) unify(owner, pointee(args[0].type), owner.declaration.params, found)
  const own = typeParams.length > 0 ? args.slice(receiver ? 1 : 0) : []
  // An untyped constant takes its type from the other arguments, if they give one.
  for (const isUntyped of [false, true])
    own.forEach((arg, i) => {
      const param = signature.params[i]
      if (param && Boolean(arg.isUntyped) === isUntyped)
        unify(checker.resolve(param.type, file), arg.type, typeParams, found)
    })
  return found
}
