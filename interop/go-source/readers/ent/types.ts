// Go types, as ent's columns tell them apart.
import { ENT } from '../../libraries/modules/ent.js'
import type { FuncDeclaration } from '../../syntax/tree.js'
import { embeddedIn, memberOf } from '../../types/members.js'
import { likelyName, typeText } from '../../types/type-text.js'
import { nameOf, type OutsideName, type Type, underlying } from '../../types/type.js'

/** The name of a type whose source is not at hand, whether or not tagpipe describes it. ent's mixins are described whole. */
export function outsideName(type: Type): OutsideName | undefined {
  const owner = type.kind === 'named' ? type.declaration.file.package : undefined
  const isWhole = owner && (owner.folder !== undefined || ['', `${ENT}/schema/mixin`].includes(owner.path))
  return isWhole ? undefined : nameOf(type)
}

/** What the type is written as in the end: `slice`, `struct` and so on, or the name of a basic type. */
export function formOf(type: Type): string {
  const form = underlying(type)
  if (outsideName(type) || form.kind === 'unknown') return 'outside'
  if (form.kind === 'interface') return form.methods.length + form.embedded.length === 0 ? 'any' : 'opaque'
  if (form.kind === 'basic') return form.name === 'uintptr' ? 'uint64' : form.name
  return form.kind === 'func' || form.kind === 'chan' ? 'opaque' : form.kind
}

/** The type and all that it embeds, the shallowest first. */
export const withEmbedded = (type: Type): Type[] => [...embeddedIn(type)].flat().map((each) => each.type)

/** A method whose source is at hand. */
export function methodOf(type: Type, name: string): FuncDeclaration | undefined {
  const member = memberOf(type, name)
  return member?.kind === 'method' && !outsideName(member.receiver) ? member.declaration : undefined
}

/** For messages. */
export function shortText(type: Type): string {
  const named = nameOf(type)
  if (!named?.path) return formOf(type) === type.kind ? `a ${type.kind}` : typeText(type)
  return `${type.kind === 'named' ? type.declaration.file.package.name : likelyName(named.path)}.${named.name}`
}
