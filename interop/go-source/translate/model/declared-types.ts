import type {
  Expr,
  GoFile,
  NameSyntax,
  StructSyntax,
  TypeDeclaration,
  TypeSyntax,
} from '../../syntax/tree.js'
import { once } from '../../../../src/core/on-first-use.js'
import { type LibraryType, libraryType } from '../../libraries/index.js'
import { cached, type Packages } from './packages.js'
import {
  ANY,
  ERROR,
  type Field,
  FUNC,
  keyOf,
  mapOf,
  opaque,
  pointerTo,
  PREDECLARED,
  type Shape,
  sliceOf,
  type Type,
} from './types.js'
import type { Scope } from './values.js'
import * as ts from '../../../typescript/build.js'
import { stdCall } from './code.js'

function heldForm(held: NonNullable<LibraryType['held']>): {
  held: ts.Type
  zero: ts.Expression | undefined
} {
  if (held === 'text') return { held: ts.union(ts.STRING, ts.NULL), zero: ts.NULL }
  return { held: ts.named(held.type), zero: held.zero === undefined ? undefined : stdCall(held.zero) }
}

/** Go refuses a generic type that expands without end, but nothing here has compiled the source. */
const MAX_TYPE_TEXT = 1000

/** A pointer to such a type is nil or a failure, like an error, and is held as one. */
function isErrorStruct({ kind, text, naming }: Type): boolean {
  const { file, name } = naming?.declaration ?? {}
  return file
    ? kind === 'struct' && file.package.functions.has(`${name}.Error`)
    : kind === 'opaque' && /Err(?:or)?$/.test(text)
}

/** Where a type is written. */
export interface TypeSite {
  readonly file: GoFile
  readonly scope?: Scope | undefined
}

export const newScope = (outer?: Scope, types: Iterable<readonly [string, Type]> = []): Scope => ({
  outer,
  names: new Map(),
  types: new Map(types),
})

/** The names that can be seen now, which later declarations do not add to. */
export function snapshotOf({ outer, names, types }: Scope): Scope {
  const seen = outer ? snapshotOf(outer) : newScope()
  return {
    outer: undefined,
    names: new Map([...seen.names, ...names]),
    types: new Map([...seen.types, ...types]),
  }
}

export function localType(scope: Scope | undefined, name: string): Type | undefined {
  for (; scope; scope = scope.outer) if (scope.types.has(name)) return scope.types.get(name)
  return undefined
}

/** The types of Go source, as code that makes their values would hold them. */
export class DeclaredTypes {
  private readonly instances = new Map<TypeDeclaration, Map<string, Type>>()
  private readonly shapes = new Map<object, Map<string, Shape>>()
  private shapeCount = 0

  constructor(
    private readonly packages: Packages,
    private readonly lengthOf: (length: Expr, file: GoFile) => number,
  ) {}

  resolve(syntax: TypeSyntax, site: TypeSite, label = 'struct'): Type {
    switch (syntax.kind) {
      case 'name':
        return this.named(syntax, site) ?? opaque(syntax.name, 'is not declared in the files that are built')
      case 'pointer': {
        const elem = this.resolve(syntax.elem, site)
        return isErrorStruct(elem)
          ? { kind: 'error', text: `*${elem.text}`, naming: elem.naming }
          : pointerTo(elem)
      }
      case 'slice':
        return sliceOf(this.resolve(syntax.elem, site))
      case 'array': {
        const [length, elem] = [
          syntax.length ? this.lengthOf(syntax.length, site.file) : NaN,
          this.resolve(syntax.elem, site),
        ]
        const text = `[${length}]${elem.text}`
        return length >= 0
          ? { kind: 'slice', text, elem, length }
          : opaque('an array', 'has a length that is not known')
      }
      case 'map':
        return mapOf(this.resolve(syntax.key, site), this.resolve(syntax.elem, site))
      case 'struct':
        return { kind: 'struct', text: 'struct {}', shape: this.written(syntax, site, label) }
      case 'interface':
        if (syntax.methods.length + syntax.embedded.length === 0) return ANY
        return syntax.methods.some(({ name }) => name === 'Error') ||
          syntax.embedded.some((each) => each.kind === 'name' && each.name === 'error')
          ? ERROR
          : opaque(label, 'is an interface')
      default:
        return syntax.kind === 'func' ? FUNC : opaque(label, 'has no form in JSON')
    }
  }

  /** `undefined` if the name is not a type's. One from a package that is not at hand is taken for a type. */
  named({ qualifier, name, args }: NameSyntax, site: TypeSite): Type | undefined {
    const local = qualifier === undefined ? localType(site.scope, name) : undefined
    if (local) return local
    const origin = this.packages.originOf(site.file, qualifier, name)
    const declaration = origin?.package?.types.get(name)
    if (declaration)
      return this.declared(
        declaration,
        args.map((arg) => this.resolve(arg, site)),
      )
    if (qualifier !== undefined)
      return {
        ...opaque(`${qualifier}.${name}`, `comes from ${origin?.path ?? qualifier}`),
        args: args.map((arg) => this.resolve(arg, site)),
      }
    return origin ? undefined : PREDECLARED.get(name)
  }

  library(path: string, name: string): Type {
    return this.declared(this.packages.library(path)!.types.get(name)!)
  }

  declared(declaration: TypeDeclaration, given: readonly Type[] = []): Type {
    const { file, name, params } = declaration
    const args = params.map((param, i) => given[i] ?? opaque(param.name, 'is a type parameter'))
    const [instances, key] = [
      cached(this.instances, declaration, () => new Map<string, Type>()),
      args.map(keyOf).join(),
    ]
    if (instances.has(key)) return instances.get(key)!
    const text = `${file.package.name}.${name}${args.length > 0 ? `[${args.map((arg) => arg.text).join()}]` : ''}`
    instances.set(key, opaque(text, 'holds itself without a struct in between'))
    if (text.length > MAX_TYPE_TEXT || declaration.error) return opaque(name, 'cannot be read')

    const scope = newScope(
      undefined,
      params.map((param, i) => [param.name, args[i]!]),
    )
    let base = this.resolve(declaration.type, { file, scope }, name)
    if (base.kind === 'struct' && this.packages.isLibrary(file.package)) {
      const held = libraryType({ path: file.package.path, name })?.held
      base = held
        ? { kind: 'library', text, ...heldForm(held), shape: base.shape }
        : opaque(text, 'is not translated')
    }
    instances.set(key, declaration.isAlias ? base : { ...base, text, naming: { declaration, args } })
    return instances.get(key)!
  }

  /** The one shape that is made of `origin` in the way that `variant` names. */
  shape(origin: object, variant: string, make: () => Pick<Shape, 'label' | 'isDecoded' | 'fields'>): Shape {
    const variants = cached(this.shapes, origin, () => new Map<string, Shape>())
    return cached(variants, variant, () => ({ ...make(), id: this.shapeCount++, read: new Set() }))
  }

  private written(syntax: StructSyntax, site: TypeSite, label: string): Shape {
    const args = [...(site.scope?.types.values() ?? [])]
    const fields = (): Field[] =>
      syntax.fields.map(({ name, embedded, type }) => ({
        name,
        embedded,
        key: name,
        type: once(() => this.resolve(type, site, `${label}.${name}`)),
      }))
    const [origin, variant] = syntax.fields.length === 0 ? [this, ''] : [syntax, args.map(keyOf).join()]
    return this.shape(origin, variant, () => ({ label, isDecoded: false, fields: fields() }))
  }
}
