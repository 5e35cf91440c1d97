import { cached } from '../../workspace/cached.js'
import { memberOf } from '../../types/members.js'
import type { GoFile, TypeDeclaration, TypeSyntax } from '../../syntax/tree.js'
import type { Checker } from '../../types/checker.js'
import * as go from '../../types/type.js'
import { likelyName } from '../../types/type-text.js'
import { once } from '../../../../src/core/on-first-use.js'
import { type LibraryType, libraryType, standInPackage } from '../../libraries/index.js'
import type { PortedPackages } from './ported-packages.js'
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
function isErrorStruct({ kind, naming }: Type): boolean {
  const { file, name } = naming?.declaration ?? {}
  return kind === 'struct' && file?.package.functions.has(`${name}.Error`) === true
}

/** Where a type is written. */
export interface TypeSite {
  readonly file: GoFile
  readonly scope?: Scope | undefined
}

type TypeArgs = Scope['types']

const NO_ARGS: TypeArgs = new Map()

export function newScope(outer?: Scope, own = NO_ARGS): Scope {
  const around = outer?.types ?? NO_ARGS
  return { outer, locals: new Map(), types: own.size > 0 ? new Map([...around, ...own]) : around }
}

/** The variables that can be seen now, which later declarations do not add to. */
export function snapshotOf({ outer, locals, types }: Scope): Scope {
  return { outer: undefined, locals: new Map([...(outer ? snapshotOf(outer).locals : []), ...locals]), types }
}

/** Lowers the checker's types to the forms in which translated code holds the values that it makes. */
export class DeclaredTypes {
  private readonly instances = new Map<TypeDeclaration, Map<string, Type>>()
  private readonly shapes = new Map<object, Map<string, Shape>>()
  private shapeCount = 0

  constructor(
    private readonly packages: PortedPackages,
    private readonly checker: Checker,
  ) {}

  resolve(syntax: TypeSyntax, { file, scope }: TypeSite): Type {
    return this.lower(
      this.checker.resolve(syntax, file),
      scope?.types,
      syntax.kind === 'name' ? syntax.name : undefined,
    )
  }

  /** `label` names a type that has no name of its own. */
  lower(type: go.Type, args = NO_ARGS, label = 'struct'): Type {
    const inner = (part: go.Type): Type => this.lower(part, args)
    switch (type.kind) {
      case 'basic':
        return PREDECLARED.get(type.name) ?? opaque(type.name, 'is not translated')
      case 'parameter':
        return args.get(type.declaration) ?? opaque(type.declaration.name, 'is a type parameter')
      case 'named':
      case 'unknown':
        return this.named(type, args) ?? opaque(label, 'is not declared in the files that are built')
      case 'pointer': {
        const elem = inner(type.elem)
        return isErrorStruct(elem)
          ? { kind: 'error', text: `*${elem.text}`, naming: elem.naming }
          : pointerTo(elem)
      }
      case 'slice':
        return sliceOf(inner(type.elem))
      case 'array': {
        const [{ length }, elem] = [type, inner(type.elem)]
        if (length === undefined) return opaque('an array', 'has a length that is not known')
        return { kind: 'slice', text: `[${length}]${elem.text}`, elem, length }
      }
      case 'map':
        return mapOf(inner(type.key), inner(type.elem))
      case 'struct':
        return {
          kind: 'struct',
          text: 'struct {}',
          shape: this.written(type, args, type.alias?.declaration.name ?? label),
        }
      case 'interface':
        if (type.methods.length + type.embedded.length === 0) return ANY
        return memberOf(type, 'Error')?.kind === 'interfaceMethod' ? ERROR : opaque(label, 'is an interface')
      default:
        return type.kind === 'func' ? FUNC : opaque(label, 'has no form in JSON')
    }
  }

  private named(type: go.TypeOf<'named' | 'unknown'>, around: TypeArgs): Type | undefined {
    const named = go.nameOf(type)
    if (!named) return undefined
    const { path, name } = named
    if (path === '') return PREDECLARED.get(name)
    const args = named.args.map((arg) => this.lower(arg, around))
    const symbol = this.packages.ported(
      type.kind === 'named' ? type.declaration : { kind: 'outside', path, name },
    )
    const declaration =
      symbol?.kind === 'type'
        ? symbol
        : !this.packages.isPorted(path) && standInPackage(path)?.types.get(name)
    if (declaration) return this.declared(declaration, args, go.isLocal(declaration) ? around : NO_ARGS)
    return { ...opaque(`${likelyName(path)}.${name}`, `comes from ${path}`), args }
  }

  library(path: string, name: string): Type {
    return this.declared(this.packages.library(path)!.types.get(name)!)
  }

  /** A type that is declared inside a function may use the type parameters `around` it. */
  declared(declaration: TypeDeclaration, given: readonly Type[] = [], around = NO_ARGS): Type {
    const { file, name, params } = declaration
    const args = params.map((param, i) => given[i] ?? opaque(param.name, 'is a type parameter'))
    const [instances, key] = [
      cached(this.instances, declaration, () => new Map<string, Type>()),
      [...around.values(), ...args].map(keyOf).join(),
    ]
    if (instances.has(key)) return instances.get(key)!
    const text = `${file.package.name}.${name}${args.length > 0 ? `[${args.map((arg) => arg.text).join()}]` : ''}`
    instances.set(key, opaque(text, 'holds itself without a struct in between'))
    if (text.length > MAX_TYPE_TEXT || declaration.error) return opaque(name, 'cannot be read')

    const inside = new Map([...around, ...params.map((param, i) => [param, args[i]!] as const)])
    let base = this.lower(this.checker.definedAs(declaration), inside, name)
    if (base.kind === 'struct' && this.packages.isLibrary(file.package)) {
      const held = libraryType({ path: file.package.path, name })?.held
      base = held
        ? { kind: 'library', text, ...heldForm(held), shape: base.shape }
        : opaque(text, 'is not translated')
    }
    instances.set(
      key,
      declaration.isAlias
        ? base
        : { ...base, text, naming: go.isLocal(declaration) ? undefined : { declaration, args } },
    )
    return instances.get(key)!
  }

  /** The one shape that is made of `origin` in the way that `variant` names. */
  shape(origin: object, variant: string, make: () => Pick<Shape, 'label' | 'isDecoded' | 'fields'>): Shape {
    const variants = cached(this.shapes, origin, () => new Map<string, Shape>())
    return cached(variants, variant, () => ({ ...make(), id: this.shapeCount++, read: new Set() }))
  }

  private written({ syntax, fields: declared }: go.TypeOf<'struct'>, args: TypeArgs, label: string): Shape {
    const fields = (): Field[] =>
      declared.map(({ syntax: { name, embedded, type: written }, type }) => ({
        name,
        embedded,
        key: name,
        type: once(() =>
          this.lower(type(), args, written.kind === 'name' ? written.name : `${label}.${name}`),
        ),
      }))
    const [origin, variant] =
      syntax.fields.length === 0 ? [this, ''] : [syntax, [...args.values()].map(keyOf).join()]
    return this.shape(origin, variant, () => ({ label, isDecoded: false, fields: fields() }))
  }
}
