import type { FieldModel } from '../../../go/model.js'
import { type Definition, definitionOf } from '../structs/definition.js'
import type { Project } from '../project.js'
import { ModuleSearch } from '../../types/module-search.js'
import { libraryType } from '../../libraries/index.js'
import { codeOf } from '../../syntax/parse.js'
import { walk } from '../../syntax/walk.js'
import * as types from '../../types/type.js'
import type { Place } from '../../workspace/text.js'
import { innermost, rulesOf, typeOf } from './dives.js'

/** The name in a call such as `c.ShouldBindJSON(&body)` or `v.Struct(opts)`. Most are a project's own helpers. */
const VALIDATING_NAME = /Bind|[vV]alidate|^Struct(?:Partial|Except|Filtered)?(?:Ctx)?$/

/** Only a function with one of these can have such a call, which spares parsing the others. */
const WORDS = ['Bind', 'alidate', '.Struct']

const INCOMING_NAME = /(?:Req|Request|Input|Params|Form)$/
const OUTGOING_NAME = /(?:Res|Resp|Response|Result|Reply|Out|Output|View)$/
const ORM_TAGS = ['gorm', 'xorm', 'bun', 'pg', 'db', 'boil', 'orm']

/** Where the type of a value, or of its items, is declared. A struct inside a function has the place of its fields. */
function placesOf(type: types.Type): Place[] {
  const declaration = types.instanceOf(type)?.declaration
  if (!declaration && (type.kind === 'pointer' || type.kind === 'slice')) return placesOf(type.elem)
  if (declaration && !types.isLocal(declaration))
    return declaration.file.package.folder === undefined ? [] : [declaration.place]
  const form = types.underlying(type)
  return form.kind === 'struct' ? [form.syntax.place] : []
}

/** The places of the types that the module's functions hand to a binder or a validator. */
function handedOver({ packages, files, checker }: Project): Set<Place> {
  const search = new ModuleSearch(packages, files)
  const places = new Set<Place>()
  for (const file of new Set(WORDS.flatMap((word) => search.filesWith(word)))) {
    const functions = file.declarations.filter(
      ({ kind, from, to }) =>
        kind === 'func' && WORDS.some((word) => file.source.text.slice(from, to).includes(word)),
    )
    walk(functions.map(codeOf), (node) => {
      if (node.kind !== 'call' || !('name' in node.callee) || !VALIDATING_NAME.test(node.callee.name)) return
      for (const place of node.args.flatMap((arg) => placesOf(checker.typeOf(arg, file)))) places.add(place)
    })
  }
  return places
}

const fieldsOf = ({ content }: Definition): readonly FieldModel[] =>
  'struct' in content ? content.struct().fields : []

/** A struct that is embedded from outside the module is not among the fields, so this asks the checker. */
const embedsOrmModel = ({ declared }: Definition, { checker }: Project): boolean =>
  declared !== undefined &&
  types
    .fieldsOf(checker.definedAs(declared.declaration))
    .some((field) => libraryType(types.nameOf(types.pointee(field.type())))?.is === 'ormModel')

const isResponseOrModel = (definition: Definition, project: Project): boolean =>
  OUTGOING_NAME.test(definition.name) ||
  fieldsOf(definition).some(({ tag }) => ORM_TAGS.some((key) => tag.has(key))) ||
  embedsOrmModel(definition, project)

/** The structs that the service most likely validates, with all that they hold. */
export function validatedStructs(project: Project): Set<Definition> {
  const handed = handedOver(project)
  const all = project.builder.built.map(({ definition }) => definition)
  const shown = all.filter(({ place }) => handed.has(place))
  const hasRules = (definition: Definition): boolean =>
    fieldsOf(definition).some((field) => !['', '-'].includes(rulesOf(field, project)))
  // Where no call shows what is validated, the lack of one says nothing.
  const likely = all.filter(
    (each) =>
      !isResponseOrModel(each, project) &&
      (handed.size === 0 || hasRules(each) || INCOMING_NAME.test(each.name)),
  )
  const held = new Set([...shown, ...likely.filter(hasRules)])
  for (const definition of held) {
    for (const field of fieldsOf(definition)) {
      const type = rulesOf(field, project) === '-' ? undefined : typeOf(field)
      const inner = type && definitionOf(innermost(type).item)
      if (inner) held.add(inner)
    }
  }
  return new Set([...likely, ...held])
}
