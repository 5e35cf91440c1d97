import { isOpaque } from './unreadable.js'
import { isExported } from '../../../go/model.js'
import { parseStructTag, type StructTag } from '../../../go/struct-tag.js'
import { MAX_TEXT_LENGTH } from '../../../go/tag-error.js'
import type { Origins } from '../../types/origins.js'
import type { FieldSyntax, GoFile, TypeDeclaration, TypeSyntax } from '../../syntax/tree.js'

const BINDING_TAGS = ['form', 'query', 'uri', 'param', 'header']

/** The outside packages whose types are parts of a program, and never data. */
const MACHINERY =
  /^(?:context|io|io\/fs|log|log\/slog|net\/http|testing|database\/sql\/driver)$|\/(?:go)?mock$|\b(?:zap|zerolog|logrus|otel)\b/

export interface RequestContext {
  readonly scopes: Origins
  readonly ruleTags: readonly string[]
  /** Whether Go code checks a type: a method, or a struct-level function. */
  readonly isCheckedByCode: (declaration: TypeDeclaration) => boolean
}

const parsed = new WeakMap<FieldSyntax, StructTag>()

function tagsOf(field: FieldSyntax): StructTag {
  if (!parsed.has(field))
    parsed.set(
      field,
      parseStructTag(field.tag.slice(0, MAX_TEXT_LENGTH), () => undefined),
    )
  return parsed.get(field)!
}

/** Picks the structs that look like requests, from their declarations alone, so that the others raise no warnings. */
export class RequestFinder {
  /** No struct that these reach has tags. */
  private readonly untagged = new Set<TypeDeclaration>()

  constructor(private readonly context: RequestContext) {}

  isRequest(declaration: TypeDeclaration): boolean {
    const fields = this.fieldsOf(declaration)
    if (!fields) return declaration.error !== undefined || this.isListOfRequests(declaration)
    if (this.hasTags(declaration)) return true
    const filled = fields.filter(({ field }) => isExported(field.name) && tagsOf(field).get('json') !== '-')
    const isData =
      filled.some(({ field }) => tagsOf(field).has('json')) ||
      (filled.length > 0 && !filled.some(({ field, file }) => this.isMachinery(field.type, file)))
    return isData && this.context.isCheckedByCode(declaration)
  }

  /** Whether a struct has rules or binding tags, or holds one whose rules Go runs unasked. */
  private hasTags(start: TypeDeclaration): boolean {
    const reached = new Set([start])
    const keys = [...this.context.ruleTags, ...BINDING_TAGS]
    const visit = (field: FieldSyntax, file: GoFile): boolean => {
      if (!isExported(field.name) && !field.embedded) return false
      const tags = tagsOf(field)
      if (keys.some((key) => !['', '-'].includes(tags.get(key) ?? ''))) return true
      const type = field.type.kind === 'pointer' ? field.type.elem : field.type
      if (type.kind === 'struct') return type.fields.some((inner) => visit(inner, file))
      const inner = (field.embedded || (tags.get('json') ?? '-') !== '-') && this.declarationOf(type, file)
      if (inner && !this.untagged.has(inner)) reached.add(inner)
      return false
    }
    for (const each of reached)
      if (this.fieldsOf(each)?.some(({ field, file }) => visit(field, file))) return true
    for (const each of reached) this.untagged.add(each)
    return false
  }

  /** `type Items []Item` can be a whole body. */
  private isListOfRequests({ type, file }: TypeDeclaration): boolean {
    if (type.kind !== 'slice') return false
    const item = this.declarationOf(type.elem.kind === 'pointer' ? type.elem.elem : type.elem, file)
    return item !== undefined && this.hasTags(item)
  }

  private declarationOf(type: TypeSyntax, file: GoFile): TypeDeclaration | undefined {
    if (type.kind !== 'name') return undefined
    const { qualifier, name } = type
    return this.context.scopes
      .originOf(file, qualifier, ({ types }) => types.has(name))
      ?.package?.types.get(name)
  }

  private underlying(start: TypeDeclaration): TypeDeclaration {
    const chain = new Set([start])
    for (const { type, file } of chain) chain.add(this.declarationOf(type, file) ?? start)
    return [...chain].at(-1)!
  }

  private fieldsOf(declaration: TypeDeclaration): { field: FieldSyntax; file: GoFile }[] | undefined {
    const { type, file } = this.underlying(declaration)
    return type.kind === 'struct' ? type.fields.map((field) => ({ field, file })) : undefined
  }

  private isMachinery(type: TypeSyntax, file: GoFile): boolean {
    if (isOpaque(type)) return true
    if (type.kind === 'pointer') return this.isMachinery(type.elem, file)
    if (type.kind !== 'name') return false
    const declaration = this.declarationOf(type, file)
    if (declaration) return isOpaque(this.underlying(declaration).type)
    const origin = type.qualifier && this.context.scopes.originOf(file, type.qualifier, () => false)
    return origin ? MACHINERY.test(origin.path) || /(?:Client|Conn|DB|Logger)$/.test(type.name) : false
  }
}
