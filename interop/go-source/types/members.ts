// Fields and methods, promoted ones too.
import { isExported } from '../../go/model.js'
import type { FuncDeclaration, GoFile, GoPackage } from '../syntax/tree.js'
import {
  type Field,
  fieldsOf,
  type InterfaceMethod,
  isLocal,
  nameOf,
  type OutsideName,
  pointee,
  type Type,
  type TypeOf,
  underlying,
} from './type.js'

/** A type, or one that it embeds at any depth. */
export interface Embedded {
  /** Without its pointer. */
  readonly type: Type
  /** The embedded fields that lead to it. */
  readonly through: readonly Field[]
}

type Found =
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'method'; readonly declaration: FuncDeclaration; readonly receiver: TypeOf<'named'> }
  | { readonly kind: 'interfaceMethod'; readonly method: InterfaceMethod }
  /** Only one type can have it, and the source of that is not at hand. */
  | { readonly kind: 'outside'; readonly owner: OutsideName; readonly name: string }

export type Member = Found & {
  readonly through: readonly Field[]
  /** A type whose source is not at hand is embedded less deeply, and may have a member of this name. */
  readonly mayBeHidden: boolean
}

/** The types at each depth of embedding, which is the order in which Go looks for a member. */
export function* embeddedIn(root: Type): Generator<Embedded[]> {
  const seen = new Set<unknown>()
  for (let level: Embedded[] = [{ type: pointee(root), through: [] }]; level.length > 0;) {
    yield level
    level = level.flatMap(({ type, through }) => {
      const form = underlying(type)
      if (form.kind !== 'struct' || seen.has(form.syntax)) return []
      seen.add(form.syntax)
      return form.fields
        .filter(({ syntax }) => syntax.embedded)
        .map((field) => ({ type: pointee(field.type()), through: [...through, field] }))
    })
  }
}

/** An interface, or a type parameter's constraint, with all the interfaces that it embeds. */
function interfacesIn(type: Type): Type[] {
  const found = new Map<unknown, Type>([[type, type.kind === 'parameter' ? type.constraint() : type]])
  for (const each of found.values()) {
    const form = underlying(each)
    for (const part of form.kind === 'interface' ? form.embedded : []) {
      const identity = part.kind === 'named' ? part.declaration : part
      if (!found.has(identity)) found.set(identity, part)
    }
  }
  return [...found.values()]
}

/** The methods of an interface or a type parameter, as far as their source is at hand. */
export const interfaceMethodsOf = (type: Type): InterfaceMethod[] =>
  interfacesIn(type)
    .map(underlying)
    .flatMap((form) => (form.kind === 'interface' ? form.methods : []))

/** A method that is declared on this very type. */
export const ownMethod = (type: Type, name: string): FuncDeclaration | undefined =>
  type.kind === 'named' && !isLocal(type.declaration)
    ? type.declaration.file.package.functions.get(`${type.declaration.name}.${name}`)
    : undefined

function ownMember(type: Type, name: string, from: GoPackage | undefined): Found | undefined {
  // Two packages never share a name in lower case.
  const isVisible = (file: GoFile): boolean => !from || file.package === from || isExported(name)
  const isIt = ({ syntax, file }: Field | InterfaceMethod): boolean => syntax.name === name && isVisible(file)
  const declaration = ownMethod(type, name)
  if (declaration && type.kind === 'named' && isVisible(declaration.file))
    return { kind: 'method', declaration, receiver: type }
  const field = fieldsOf(type).find(isIt)
  if (field) return { kind: 'field', field }
  const method = interfaceMethodsOf(type).find(isIt)
  return method && { kind: 'interfaceMethod', method }
}

/** Whether a type may have more members than its source shows. A package that tagpipe describes is not whole. */
const hasUnseenMembers = (type: Type): boolean =>
  underlying(type).kind === 'unknown' ||
  (type.kind === 'named' &&
    type.declaration.file.package.folder === undefined &&
    type.declaration.file.package.path !== '')

/** Whether it is certain that a type has no field or method of this name, even a promoted one. */
export const lacksMember = (type: Type, name: string): boolean =>
  [...embeddedIn(type)]
    .flat()
    .every(
      (each) => !ownMember(each.type, name, undefined) && !interfacesIn(each.type).some(hasUnseenMembers),
    )

/** A field or a method, by Go's rule: the shallowest, if it is alone at its depth. `from` is the package that asks. */
export function memberOf(type: Type, name: string, from?: GoPackage): Member | undefined {
  const unseen: Embedded[] = []
  for (const level of embeddedIn(type)) {
    const found = level.flatMap(({ type: owner, through }) => {
      const member = ownMember(owner, name, from)
      return member ? { ...member, through, mayBeHidden: unseen.length > 0 } : []
    })
    if (found.length > 0) return found.length === 1 ? found[0] : undefined
    for (const { type: owner, through } of isExported(name) ? level : [])
      for (const part of interfacesIn(owner)) if (hasUnseenMembers(part)) unseen.push({ type: part, through })
  }
  const owner = unseen.length === 1 ? nameOf(unseen[0]!.type) : undefined
  return owner && { kind: 'outside', owner, name, through: unseen[0]!.through, mayBeHidden: false }
}
