// Holds what the table declares of a library to the library's own source.
import { describedPackage } from '../../../interop/go-source/libraries/index.js'
import type { Declaration } from '../../../interop/go-source/syntax/tree.js'
import { Checker } from '../../../interop/go-source/types/checker.js'
import { interfaceMethodsOf } from '../../../interop/go-source/types/members.js'
import { declaredIn } from '../../../interop/go-source/types/scope.js'
import { underlying } from '../../../interop/go-source/types/type.js'
import { typeKey } from '../../../interop/go-source/types/type-text.js'
import { checkerFor, type Listed } from '../types/compare.js'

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
  const declarations = listed.flatMap(
    ({ ImportPath }) => describedPackage(ImportPath)?.files[0]!.declarations ?? [],
  )
  const wrong = declarations.flatMap((ours) => {
    const { path } = ours.file.package
    const name = ours.kind === 'func' && ours.receiver ? `${ours.receiver}.${ours.name}` : ours.name
    const theirs = declaredIn(real.open(path)!, name)
    const facts = theirs ? factsOf(theirs, real.checker) : []
    return factsOf(ours, checker)
      .filter((fact) => !facts.includes(fact))
      .map((fact) => `${path}.${name} is ${fact}, and in its source ${facts.join('; ') || 'absent'}`)
  })
  return { compared: declarations.length, wrong }
}
