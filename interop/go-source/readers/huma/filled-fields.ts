// Which fields huma may fill from a request, by types alone: reading the routes would take several times as long.
import { declarationsWith } from '../../analysis/writes.js'
import { codeOf, declarationAt } from '../../syntax/parse.js'
import type { FieldSyntax, TypeParameter } from '../../syntax/tree.js'
import { nodesIn } from '../../syntax/walk.js'
import type { Checker } from '../../types/checker.js'
import { embeddedIn } from '../../types/members.js'
import type { ModuleSearch } from '../../types/module-search.js'
import { type Field, fieldsOf, instanceOf, pointee, type Type } from '../../types/type.js'
import { tagsOf } from '../structs/key-source.js'
import { reaches } from '../structs/reach.js'
import { locationOf } from './input.js'

/** With these, code hands huma a type that is not an input. */
const OTHER_WAYS = ['NewModelValidator', 'huma.Validate(', 'SchemaFromType', '.Schema(reflect']

const isRead = (field: Field): boolean =>
  /^(?:Raw)?Body$/.test(field.syntax.name) || tagsOf(field.syntax).has('form') || Boolean(locationOf(field))

/** What a handler takes, and any struct with huma's fields that no handler gives, since an adapter may register it. */
function inputsIn(checker: Checker, search: ModuleSearch): Type[] {
  const handlers = declarationsWith(search.filesWith('"context"'), 'Context')
    .flatMap((each) => [
      ...(each.kind === 'func' ? [checker.typeOfSymbol(each)] : []),
      ...nodesIn(codeOf(each)).flatMap((node) =>
        node.kind === 'func' ? checker.typeOf(node, each.file) : [],
      ),
    ])
    .flatMap((type) =>
      type.kind === 'func' && type.params.length === 2 && type.results.length === 2
        ? [[pointee(type.params[1]!), pointee(type.results[0]!)] as const]
        : [],
    )
  const placed = new Set(handlers.flat().map((type) => instanceOf(type)?.declaration))
  const others = search.filesWith('struct').flatMap(({ types }) => types.filter((each) => !placed.has(each)))
  return [...handlers.map(([input]) => input), ...others.map((each) => checker.declaredType(each))].filter(
    (type) => [...embeddedIn(type)].flat().some((each) => fieldsOf(each.type).some(isRead)),
  )
}

/** What the uses of a generic function put in the place of a type parameter. */
function argumentsFor(parameter: TypeParameter, checker: Checker, search: ModuleSearch): Type[] {
  const owner = declarationAt(parameter.file, parameter.place.offset)
  if (owner?.kind !== 'func' || owner.receiver) return []
  return declarationsWith(search.filesWith(owner.name), owner.name).flatMap((user) =>
    nodesIn(codeOf(user)).flatMap((node) => {
      const callee =
        node.kind === 'call'
          ? checker.calleeOf(node, user.file)
          : node.kind === 'index' && checker.functionOf(node, user.file)
      return (callee && callee.kind === 'function' && callee.typeArgs.get(parameter)) || []
    }),
  )
}

export function filledByHuma(checker: Checker, search: ModuleSearch): (field: FieldSyntax) => boolean {
  const seen = new Set<unknown>()
  function mayBeAny(type: Type, field?: Field): boolean {
    seen.add(field?.syntax.place)
    if (type.kind !== 'parameter' || seen.has(type.declaration)) return false
    seen.add(type.declaration)
    const args = argumentsFor(type.declaration, checker, search)
    return args.length === 0 || reaches(args, mayBeAny)
  }
  const inputs = inputsIn(checker, search)
  // A module without inputs holds the structs for those of another.
  const fillsAll = inputs.length === 0 || OTHER_WAYS.some(search.has) || reaches(inputs, mayBeAny)
  return ({ place }) => fillsAll || seen.has(place)
}
