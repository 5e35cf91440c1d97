import type { Binder, RequestBindings } from '../../../src/go/index.js'
import { type Plan, planOf } from '../../../src/go/request/fields.js'
import { type FieldModel, type GoType, isExported, pointee, type StructModel } from '../../go/model.js'
import { piped, type Recipe } from '../../go/recipe.js'
import { knownTypeOf, requestFieldsOf } from '../../go/request-fields.js'
import { parseStructTag, type StructTag } from '../../go/struct-tag.js'
import { MAX_TEXT_LENGTH } from '../../go/tag-error.js'
import type { Built } from '../model/builder.js'
import { type Definition, isSourceField, Reference } from '../model/definition.js'
import type { Project } from '../model/project.js'
import { isUnreadable } from '../model/unreadable.js'
import { bindingTagsOf } from './text-traits.js'

/** The request of a struct that is bound from more than a JSON body. */
export interface Request {
  readonly definition: Definition
  /** The definition whose keys the merged value has. */
  readonly merged: Definition
  /** Its schema, methods included. */
  readonly schema: Recipe
  readonly bindings: RequestBindings
  readonly plan: Plan
}

/** A field's model has one tag for all kinds of text, so this reads the source again. */
const declaredTag = (field: FieldModel): StructTag =>
  isSourceField(field)
    ? parseStructTag(field.syntax.tag.slice(0, MAX_TEXT_LENGTH), () => undefined)
    : field.tag

/** For a module that names neither framework, or both. */
const likelyBinder = (tags: readonly string[]): Binder =>
  !tags.includes('uri') && (tags.includes('param') || tags.includes('query')) ? 'echo' : 'gin'

/** Those of a struct's fields, and of the structs in it that JSON does not name. */
function bindingTags(root: StructModel): string[] {
  const [structs, found] = [new Map([[root.fields, root]]), new Set<string>()]
  for (const { fields } of structs.values()) {
    for (const field of fields.filter(({ name, embedded }) => isExported(name) || embedded)) {
      const tag = declaredTag(field)
      for (const key of bindingTagsOf(tag)) found.add(key)
      const type = field.embedded || !tag.has('json') ? knownTypeOf(field) : undefined
      const target = type && pointee(type)
      const inner = target?.kind === 'struct' ? target.model() : undefined
      if (inner) structs.set(inner.fields, inner)
    }
  }
  return [...found]
}

/** Whether a struct stands in a collection, where only JSON can fill it and so only JSON's names will do. */
function collectsStructs(type: GoType | undefined, isInside = false, seen = new Set<unknown>()): boolean {
  if (type && 'elem' in type) return collectsStructs(type.elem, isInside || type.kind !== 'pointer', seen)
  const struct = type?.kind === 'struct' ? type.model() : undefined
  if (!struct || seen.has(struct.fields)) return struct !== undefined && isInside
  seen.add(struct.fields)
  return isInside || struct.fields.some((field) => collectsStructs(knownTypeOf(field), false, seen))
}

function requestOf(project: Project, { definition, keys }: Built): Request[] {
  const { content, owner, declared } = definition
  if (!owner || !keys || !('struct' in content)) return []
  const tags = bindingTags(content.struct())
  if (tags.length === 0) return []

  const needsTwin = !definition.isInstance && content.keySource === 'form' && collectsStructs(declared?.type)
  const merged = (needsTwin && project.asJson(definition)) || definition
  const { struct, keySource } = merged.content as typeof content
  const leave = (field: FieldModel, message: string, mend: string): void => {
    const built = project.builder.built.find((each) => each.definition === definition)!
    const place = isSourceField(field) ? field.syntax.place : definition.place
    project.builder.leave(built, { code: 'go-only', place, message, mend })
  }
  const methods = merged === definition ? undefined : project.checks.ofTop({ ...merged, owner }, 'json')
  const binder = project.binder ?? likelyBinder(tags)
  const fields = requestFieldsOf(struct(), keySource, {
    binder,
    callsText: project.binder === undefined,
    tagOf: declaredTag,
    onError: ({ message }, field) => leave(field, `${field.name}: ${message}`, 'correct the tag'),
    onMethod(field) {
      const type = field.type()
      if (isUnreadable(pointee('elem' in type ? type.elem : type))) return
      const message = `the service's own code reads ${field.name} from text, so its rules are not checked there`
      leave(field, message, 'describe its type under `types` in the --rules file')
    },
  })
  const bindings = {
    binder,
    fields,
    ...(project.planner.dialects.json.disallowUnknownFields && { strict: true }),
  }
  const schema = piped(new Reference(merged, true), methods?.steps ?? [])
  return [{ definition, merged, schema, bindings, plan: planOf(bindings) }]
}

/** The requests of the structs that are built. It may build more. */
export const requestsOf = (project: Project): Request[] =>
  project.flags.dialect === 'go-playground'
    ? [...project.builder.built].flatMap((built) => requestOf(project, built))
    : []
