// Holds what the table declares of a library to the library's own source.
import { describedPackage, libraryAt } from '../../../interop/go-source/libraries/index.js'
import { LIBRARIES } from '../../../interop/go-source/libraries/table.js'
import type { Declaration } from '../../../interop/go-source/syntax/tree.js'
import { Checker } from '../../../interop/go-source/types/checker.js'
import { interfaceMethodsOf } from '../../../interop/go-source/types/members.js'
import { declaredIn } from '../../../interop/go-source/types/scope.js'
import { underlying } from '../../../interop/go-source/types/type.js'
import { typeKey } from '../../../interop/go-source/types/type-text.js'
import { checkerFor, type Listed } from '../types/compare.js'
import { PACKAGES, TYPES } from './cases.js'

/** The packages of which the table declares something. */
export const DECLARED = [
  ...new Set([
    ...LIBRARIES.flatMap(({ path }) => (typeof path === 'string' ? path : [])),
    ...Object.keys(TYPES),
    ...PACKAGES,
  ]),
].filter(describedPackage)

/** What a declaration says. A struct or an interface says one thing for each member, since it may show only some. */
function factsOf(declaration: Declaration, checker: Checker): string[] {
  const type = checker.typeOfSymbol(declaration)
  if (declaration.kind === 'const') return [`${typeKey(type)} = ${checker.valueOfConstant(declaration)}`]
  if (type.kind === 'func' && declaration.kind === 'func') {
    const params = type.typeParams.map(({ declaration: { name } }) => name)
    return [
      typeKey(type).replace(/\w+/g, (word) => (params.includes(word) ? `#${params.indexOf(word)}` : word)),
    ]
  }
  const form = declaration.kind === 'type' ? underlying(type) : type
  if (form.kind !== 'struct' && form.kind !== 'interface') return [typeKey(form)]
  const members = form.kind === 'struct' ? form.fields : interfaceMethodsOf(form)
  const shown = members.filter(({ syntax }) => syntax.name !== '_')
  return [form.kind, ...shown.map((member) => `${member.syntax.name} ${typeKey(member.type())}`)]
}

export function contradictions(listed: Listed[]) {
  const real = checkerFor(listed)
  const checker = new Checker((_, path) => describedPackage(path))
  // What is `evaluated` only gives the same values, which test/ent holds to ent.
  const isEvaluated = ({ file }: Declaration) => libraryAt(file.package.path).evaluated !== undefined
  const declarations = listed
    .flatMap(({ ImportPath }) => describedPackage(ImportPath)?.files[0]!.declarations ?? [])
    .filter((each) => each.kind === 'const' || !isEvaluated(each))
  const wrong = declarations.flatMap((ours) => {
    const { path } = ours.file.package
    const name = ours.kind === 'func' && ours.receiver ? `${ours.receiver}.${ours.name}` : ours.name
    const theirs = declaredIn(real.open(path)!, name)
    const facts = theirs ? factsOf(theirs, real.checker) : []
    if (theirs?.kind === 'const' && isEvaluated(ours))
      facts.push(`untyped string = ${real.checker.valueOfConstant(theirs)}`)
    return factsOf(ours, checker)
      .filter((fact) => !facts.includes(fact))
      .map((fact) => `${path}.${name} is ${fact}, and in its source ${facts.join('; ') || 'absent'}`)
  })
  return { compared: declarations.length, wrong }
}
