import type { GoFile, GoPackage } from '../syntax/tree.js'
import { instanceOf, type Type } from './type.js'

/** The name that a package most likely has: `yaml` for gopkg.in/yaml.v3, `uuid` for github.com/satori/go.uuid. */
export const likelyName = (importPath: string): string =>
  importPath
    .replace(/[/.]v\d+$/, '')
    .replace(/^.*\/(?:go[-.]|ozzo-)?|[-.]go$/g, '')
    .replace(/[^\p{L}\p{N}_]/gu, '')

/** What a file calls the package of a type. Absent for a type without one, and for the file's own. */
export function qualifierIn(file: GoFile, type: Type): string | undefined {
  const owner = instanceOf(type)?.declaration.file.package
  if (!owner) return type.written?.kind === 'name' ? type.written.qualifier : undefined
  if (owner === file.package || owner.path === '') return undefined
  const name = file.imports.find(({ path }) => path === owner.path)?.alias ?? owner.name
  return name === '.' ? undefined : name
}

const ARROWS = { both: 'chan', send: 'chan<-', receive: '<-chan' }

type Qualify = (owner: Pick<GoPackage, 'name' | 'path'>) => string

/** A type as Go's reflect package prints it. What is not known is `?`. */
export function typeText(type: Type, qualify: Qualify = ({ name }) => name): string {
  const text = (part: Type): string => typeText(part, qualify)
  const list = (parts: readonly Type[]): string => parts.map(text).join(', ')
  const braced = (parts: readonly string[]): string => (parts.length > 0 ? `{ ${parts.join('; ')} }` : '{}')
  const named = (owner: Parameters<Qualify>[0], name: string, args: readonly Type[]): string =>
    `${owner.path && `${qualify(owner)}.`}${name}${args.length > 0 ? `[${args.map(text).join()}]` : ''}`
  switch (type.kind) {
    case 'basic':
      return type.isUntyped ? `untyped ${type.name}` : type.name
    case 'named':
      return named(type.declaration.file.package, type.declaration.name, type.args)
    case 'pointer':
      return `*${text(type.elem)}`
    case 'slice':
      return `[]${text(type.elem)}`
    case 'array':
      return `[${type.length ?? '?'}]${text(type.elem)}`
    case 'map':
      return `map[${text(type.key)}]${text(type.elem)}`
    case 'chan':
      return `${ARROWS[type.direction]} ${text(type.elem)}`
    case 'struct':
      return `struct ${braced(type.fields.map((field) => `${field.syntax.name} ${text(field.type())}`))}`
    case 'interface': {
      const methods = type.methods.map(
        (method) => method.syntax.name + text(method.type()).slice('func'.length),
      )
      return `interface ${braced([...methods, ...type.embedded.map(text)])}`
    }
    case 'union':
      return type.terms.map((term) => (term.isTilde ? '~' : '') + text(term.type)).join(' | ')
    case 'func': {
      const params = type.params.map(text)
      if (type.isVariadic) params.push(params.pop()!.replace('[]', '...'))
      const results = type.results.length > 1 ? `(${list(type.results)})` : list(type.results)
      return `func(${params.join(', ')})${results && ` ${results}`}`
    }
    case 'tuple':
      return `(${list(type.items)})`
    case 'parameter':
      return type.declaration.name
    case 'unknown': {
      const { outside } = type
      return outside ? named({ ...outside, name: likelyName(outside.path) }, outside.name, outside.args) : '?'
    }
  }
}

/** The same for two types that Go takes for one, unless they are declared inside functions. */
export const typeKey = (type: Type): string => typeText(type, ({ path }) => path)
