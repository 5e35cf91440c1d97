import { BINDING_TAGS } from '../../../go/request-fields.js'
import { isOpaque } from './unreadable.js'
import { isExported } from '../../../go/model.js'
import { libraryAt, libraryType } from '../../libraries/index.js'
import type { TypeDeclaration } from '../../syntax/tree.js'
import type { Checker } from '../../types/checker.js'
import { type Field, instanceOf, nameOf, type Type, underlying } from '../../types/type.js'
import { tagsOf } from './key-source.js'

const behindPointer = (type: Type): Type => (type.kind === 'pointer' && !type.alias ? type.elem : type)

/** Whether a type is a part of a program, and never data. */
function isMachinery(given: Type): boolean {
  const type = behindPointer(given)
  const named = nameOf(type)
  if (named?.path === '' || libraryType(named)?.json) return false
  if (isOpaque(underlying(type))) return true
  const owner = instanceOf(type)?.declaration.file.package
  if (!named || (owner?.folder !== undefined && !owner.isDependency)) return false
  return libraryAt(named.path).isMachinery ?? /(?:Client|Conn|DB|Logger)$/.test(named.name)
}

export interface RequestContext {
  readonly checker: Checker
  readonly ruleTags: readonly string[]
  /** Whether Go code checks a type: a method, or a struct-level function. */
  readonly isCheckedByCode: (declaration: TypeDeclaration) => boolean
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
    const filled = fields.filter(
      ({ syntax }) => isExported(syntax.name) && tagsOf(syntax).get('json') !== '-',
    )
    const isData =
      filled.some(({ syntax }) => tagsOf(syntax).has('json')) ||
      (filled.length > 0 && !filled.some((field) => isMachinery(field.type())))
    return isData && this.context.isCheckedByCode(declaration)
  }

  /** Whether a struct has rules or binding tags, or holds one whose rules Go runs unasked. */
  private hasTags(start: TypeDeclaration): boolean {
    const reached = new Set([start])
    const keys = [...this.context.ruleTags, ...BINDING_TAGS]
    const visit = (field: Field): boolean => {
      const { name, embedded } = field.syntax
      if (!isExported(name) && !embedded) return false
      const tags = tagsOf(field.syntax)
      if (keys.some((key) => !['', '-'].includes(tags.get(key) ?? ''))) return true
      const type = behindPointer(field.type())
      if (type.kind === 'struct' && !type.alias) return type.fields.some(visit)
      const inner = (embedded || (tags.get('json') ?? '-') !== '-') && instanceOf(type)?.declaration
      if (inner && !this.untagged.has(inner)) reached.add(inner)
      return false
    }
    for (const each of reached) if (this.fieldsOf(each)?.some(visit)) return true
    for (const each of reached) this.untagged.add(each)
    return false
  }

  /** `type Items []Item` can be a whole body. */
  private isListOfRequests(declaration: TypeDeclaration): boolean {
    const type = this.context.checker.definedAs(declaration)
    const item = type.kind === 'slice' && !type.alias ? instanceOf(behindPointer(type.elem)) : undefined
    return item !== undefined && this.hasTags(item.declaration)
  }

  /** As they are declared, so that a type argument makes no struct a request. */
  private fieldsOf(start: TypeDeclaration): readonly Field[] | undefined {
    const { checker } = this.context
    const chain = new Set([start])
    for (const each of chain) chain.add(instanceOf(checker.definedAs(each))?.declaration ?? start)
    const type = checker.definedAs([...chain].at(-1)!)
    return type.kind === 'struct' ? type.fields : undefined
  }
}
