import type { AnyBinder } from '../../../../src/go/form/text.js'
import type { FormBinding, RequestBindings, RequestFields } from '../../../../src/go/index.js'
import { allReaders } from '../../../../src/go/form/readers.js'
import { fiberPlan } from '../../../../src/go/request/fiber/plan.js'
import { type Plan, planOf, type Slot } from '../../../../src/go/request/fields.js'
import { FIBER_TAG_KEYS, fiberReader, isFiber } from '../../../go/fiber-fields.js'
import { type FieldModel, type GoType, isExported, pointee, type StructModel } from '../../../go/model.js'
import { piped, type Recipe } from '../../../go/recipe.js'
import {
  bindingTagsOf,
  knownTypeOf,
  requestFieldsOf,
  type RequestReader,
} from '../../../go/request-fields.js'
import type { StructTag } from '../../../go/struct-tag.js'
import { ownMethod } from '../../types/members.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Built } from '../structs/builder.js'
import { type Definition, isSourceField, mapReferences, Reference } from '../structs/definition.js'
import type { Project } from '../project.js'
import { tagsOf } from '../structs/key-source.js'
import { isUnreadable } from '../structs/unreadable.js'
import { isHeld } from '../structs/wire-types.js'

type Bindings = Omit<RequestBindings, 'binder'> & { readonly binder: AnyBinder }

export function planFor({ binder, ...rest }: Bindings): Plan {
  const options = { ...rest, readers: allReaders() }
  return isFiber(binder) ? fiberPlan({ ...options, binder }) : planOf({ ...options, binder })
}

/** The request of a struct that is bound from more than a JSON body. */
export interface Request {
  readonly definition: Definition
  /** The definition whose keys the merged value has. */
  readonly merged: Definition
  /** Its schema, methods included. */
  readonly schema: Recipe
  /** The same without the checks of its `UnmarshalJSON`, if that has any. */
  readonly withoutJson: Recipe | undefined
  readonly bindings: Bindings
  readonly plan: Plan
  /** Who binds it, in words. */
  readonly binding: string
  /** Its real binder is not known, or not modelled. */
  readonly isGuess: boolean
}

/** A gap of a form's own schema, which the schemas of its request do not have. */
export const AS_GIN = {
  code: 'go-only',
  message: "a form's own schema reads text as gin does, and fiber reads it otherwise",
  mend: 'use its X_query or X_body',
} as const

/** A field's model has one tag for all kinds of text, so this reads the source again. */
export const declaredTag = (field: FieldModel): StructTag =>
  isSourceField(field) ? tagsOf(field.syntax) : field.tag

/** To echo the whole value of a tag is the name. To any other binder, options follow a comma. */
const withoutOptions = (field: FieldModel): StructTag =>
  new Map([...declaredTag(field)].map(([key, text]) => [key, text.replace(/,.*/s, '')]))

const isForFiber2 = (tag: string): boolean => tag === 'params' || tag === 'reqHeader'

/** For a module that names no framework, or several. */
function likelyBinder(tags: readonly string[], used: readonly AnyBinder[]): AnyBinder {
  const guess = !tags.includes('uri') && (tags.includes('param') || tags.includes('query')) ? 'echo' : 'gin'
  const fiber = used
    .filter(isFiber)
    .find((name) => tags.every((tag) => FIBER_TAG_KEYS[name].some(([, key]) => key === tag)))
  return fiber && (!used.includes(guess) || tags.some(isForFiber2)) ? fiber : guess
}

/** Those of a struct's fields, and of the structs in it that JSON does not name, or with `isDeep` of them all. */
function bindingTags(root: StructModel, isDeep = false): string[] {
  const [structs, found] = [new Map([[root.fields, root]]), new Set<string>()]
  for (const { fields } of structs.values()) {
    for (const field of fields.filter(({ name, embedded }) => isExported(name) || embedded)) {
      const tag = declaredTag(field)
      for (const key of bindingTagsOf(tag)) found.add(key)
      const type = isDeep || field.embedded || !tag.has('json') ? knownTypeOf(field) : undefined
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

/** For a struct whose `UnmarshalJSON` cannot be followed: its fields, which the other parts fill without that method. */
function fieldsBehindDecoder(project: Project, { owner, name, place }: Definition): Definition | undefined {
  const declaration = owner?.types.get(name)
  if (declaration?.place !== place || declaration.type.kind !== 'struct' || declaration.params.length > 0)
    return undefined
  const plain = ownMethod(project.checker.declaredType(declaration), 'UnmarshalJSON')
    ? project.fieldsOnly(declaration)
    : undefined
  return plain && { ...plain, name: `${name}$Fields`, doc: '', owner: undefined }
}

/** The key that a body is kept under, beside the fields. */
function freeKey(fields: object, key = 'body'): string {
  return Object.hasOwn(fields, key) ? freeKey(fields, `${key}_`) : key
}

/** What the fields of a struct say to a binder. `leaveGap` is told what only the service can read. */
export function boundFields(
  project: Project,
  { content, place }: Definition,
  reader: Pick<RequestReader, 'binder' | 'quirks' | 'tagOf'>,
  leaveGap: (gap: Diagnostic) => void,
): RequestFields {
  if (!('struct' in content)) return {}
  const leave = (field: FieldModel, message: string, mend: string): void =>
    leaveGap({
      code: 'go-only',
      place: isSourceField(field) ? field.syntax.place : place,
      message,
      mend,
    })
  const deep = new Set<FieldModel>()
  const { binder } = reader
  const settings = isFiber(binder) ? project.parserSettingsOf(binder) : undefined
  const onUnfollowed = (field: FieldModel): void =>
    leave(field, `fiber may fill ${field.name} from text, which is refused here`, 'send it as JSON')
  if (settings?.doubt && (content.keySource === 'form' || bindingTags(content.struct()).length > 0))
    leaveGap({ code: 'go-only', place: settings.doubt.place, message: settings.doubt.reason, mend: '' })
  const fields = requestFieldsOf(content.struct(), content.keySource, {
    ...reader,
    ...(isFiber(binder) && fiberReader({ binder, splitsCommas: settings?.splitsCommas, onUnfollowed })),
    follow(type, method) {
      const read = type.textTraits?.readBy?.(method)
      if (read?.kind !== 'custom') return undefined
      return {
        schema: read.schema,
        keepsText: type.kind === 'string' && isHeld(read) && read.heldAs.kind === 'string',
      }
    },
    onError: ({ message }, field) => leave(field, `${field.name}: ${message}`, 'correct the tag'),
    onDeep(field, inner) {
      if (deep.has(field)) return
      deep.add(field)
      if (bindingTags(inner, true).length === 0) return
      const message = 'text is not followed into a struct this deep in a JSON body'
      leave(field, message, 'tag the field form:"-" if only JSON fills it')
    },
    onMethod(field) {
      const type = field.type()
      if (isUnreadable(pointee('elem' in type ? type.elem : type))) return
      const message = `the service's own code reads ${field.name} from text, so its rules are not checked there`
      leave(field, message, 'describe its type under `types` in the --rules file')
    },
  })
  const used = new Set<Definition>()
  mapReferences(fields, (reference) => (used.add(reference.definition), reference))
  for (const each of used) {
    project.builder.build(each)
    each.caveats.forEach(leaveGap)
  }
  return fields
}

function requestOf(project: Project, { definition, keys }: Built): Request[] {
  const plain = keys ? undefined : fieldsBehindDecoder(project, definition)
  const { owner } = definition
  const { content, declared } = plain ?? definition
  if (!owner || !(keys ?? plain) || !('struct' in content)) return []
  const tags = bindingTags(content.struct())
  const binder = project.binder ?? likelyBinder(tags, project.binders)
  const leaveGap = (gap: Diagnostic): void =>
    project.builder.leave(
      project.builder.built.find((each) => each.definition === definition)!,
      gap,
    )
  if (isFiber(binder) && content.keySource === 'form') leaveGap({ ...AS_GIN, place: definition.place })
  if (tags.every((tag) => isForFiber2(tag) && binder !== 'fiber2')) return []

  const needsTwin = !definition.isInstance && content.keySource === 'form' && collectsStructs(declared?.type)
  const merged = plain ?? ((needsTwin && project.asJson(definition)) || definition)
  project.builder.build(merged)
  /** The schema with the checks that Go makes in code at the top. */
  const withChecks = (source: Definition): Recipe => {
    const { steps, gaps } = project.checks.ofTop({ ...source, owner }, 'json')
    if (source !== merged || plain) gaps.filter(({ mend }) => mend !== '').forEach(leaveGap)
    mapReferences(steps, (reference) => (project.builder.build(reference.definition), reference))
    return piped(new Reference(merged), steps)
  }
  const { foreignBinder } = project
  if (foreignBinder) project.guessedRequests.add(definition)
  const tagOf = foreignBinder && binder === 'echo' ? withoutOptions : declaredTag
  const fields = boundFields(
    project,
    { ...merged, place: definition.place },
    { binder, quirks: project.quirks, tagOf },
    leaveGap,
  )
  const schema = merged === definition ? new Reference(merged, true) : withChecks(merged)
  const { decoding, ...undecoded } = merged
  if (decoding) project.builder.parts.add(merged)
  const bindings = {
    binder,
    fields,
    ...(project.planner.dialects.json.disallowUnknownFields && { strict: true }),
    ...(plain && { bodyKey: freeKey(fields) }),
  }
  return [
    {
      definition,
      merged,
      schema,
      withoutJson: decoding && withChecks(undecoded),
      bindings,
      binding: foreignBinder
        ? `which is for ${foreignBinder}, and is read here as ${binder} would`
        : `as ${binder.replace(/\d/, ' $&')} binds it`,
      isGuess: foreignBinder !== undefined,
      plan: planFor(bindings),
    },
  ]
}

/** The requests of the structs that are built. It may build more. */
export const requestsOf = (project: Project): Request[] =>
  project.flags.dialect === 'go-playground'
    ? [...project.builder.built].flatMap((built) => requestOf(project, built))
    : []

export const bindingsIn = (slots: readonly Slot[]): FormBinding[] =>
  slots.flatMap(({ bindings, inner = [] }) => [...Object.values(bindings), ...bindingsIn(inner)])
