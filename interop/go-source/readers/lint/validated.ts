import type { FieldModel } from '../../../go/model.js'
import { type Definition, definitionOf } from '../structs/definition.js'
import type { Project } from '../project.js'
import { ModuleSearch } from '../../types/module-search.js'
import type { FuncDeclaration } from '../../syntax/tree.js'
import type { Place } from '../../workspace/text.js'
import { innermost, rulesOf, typeOf } from './dives.js'

/** A call such as `c.ShouldBindJSON(&body)` or `v.Struct(opts)`, up to the end of its line. */
const VALIDATING_CALL = /\b(?:\w*Bind\w*|\w*[vV]alidate\w*|Struct(?:Partial|Except|Filtered)?(?:Ctx)?)\((.*)/g

const INCOMING_NAME = /(?:Req|Request|Input|Params|Form)$/
const OUTGOING_NAME = /(?:Res|Resp|Response|Result|Reply|Out|Output|View)$/
const ORM_TAGS = ['gorm', 'xorm', 'bun', 'pg', 'db', 'boil', 'orm']

const keyOf = ({ source, offset }: Place): string => `${source.path}:${offset}`

/** Where the type of a function's variable or parameter is declared, if the function spells that type. */
function typePlaceOf(variable: string, { file, ...span }: FuncDeclaration, { scopes }: Project): Place[] {
  const { source } = file
  const text = source.text.slice(span.from, span.to)
  const spelt = new RegExp(
    String.raw`(?<![\w.])${variable}(?: *:?= *(?:&|new\()?| +\*?)(?:\[\]\*?)?(?:(\w+)\.)?(\w+)`,
    'g',
  )
  const local = (end: number): Place[] => [{ source, offset: span.from + end - 'struct'.length }]
  return [...text.matchAll(spelt)].flatMap(({ 0: whole, 1: qualifier, 2: name = '', index }) => {
    if (name === 'struct') return local(index + whole.length)
    const inside = new RegExp(String.raw`\btype +${name} +struct`).exec(text)
    if (inside && !qualifier) return local(inside.index + inside[0].length)
    return (
      scopes.originOf(file, qualifier, ({ types }) => types.has(name))?.package?.types.get(name)?.place ?? []
    )
  })
}

/** The places of the types that the module's functions hand to a binder or a validator. */
function handedOver(project: Project): Set<string> {
  const search = new ModuleSearch(project.packages, project.files)
  const files = new Set(['Bind', 'alidate', '.Struct'].flatMap((word) => search.filesWith(word)))
  const places = [...files]
    .flatMap(({ declarations }) => declarations.filter((each) => each.kind === 'func'))
    .flatMap((declaration) => {
      const { file, ...span } = declaration
      // The first line is the function's own head.
      const body = file.source.text.slice(span.from, span.to).replace(/^[^{]*/, '')
      const lists = [...body.matchAll(VALIDATING_CALL)].map(([, rest]) => `(${rest}`)
      const variables = new Set(lists.flatMap((list) => list.match(/(?<=[(,] *[&*]?)\w+(?= *[,)])/g) ?? []))
      return [...variables].flatMap((variable) => typePlaceOf(variable, declaration, project))
    })
  return new Set(places.map(keyOf))
}

const fieldsOf = ({ content }: Definition): readonly FieldModel[] =>
  'struct' in content ? content.struct().fields : []

/** A struct that is embedded from outside the module is not among the fields, so this asks the source. */
const embedsOrmModel = ({ place: { source, offset } }: Definition): boolean =>
  /^[^}]*\b(?:gorm\.Model|bun\.BaseModel)\b/.test(source.text.slice(offset, offset + 2000))

const isResponseOrModel = (definition: Definition): boolean =>
  OUTGOING_NAME.test(definition.name) ||
  fieldsOf(definition).some(({ tag }) => ORM_TAGS.some((key) => tag.has(key))) ||
  embedsOrmModel(definition)

/** The structs that the service most likely validates, with all that they hold. */
export function validatedStructs(project: Project): Set<Definition> {
  const handed = handedOver(project)
  const all = project.builder.built.map(({ definition }) => definition)
  const shown = all.filter(({ place }) => handed.has(keyOf(place)))
  const hasRules = (definition: Definition): boolean =>
    fieldsOf(definition).some((field) => !['', '-'].includes(rulesOf(field, project)))
  // Where no call shows what is validated, the lack of one says nothing.
  const likely = all.filter(
    (each) =>
      !isResponseOrModel(each) && (handed.size === 0 || hasRules(each) || INCOMING_NAME.test(each.name)),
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
