import * as ts from '../../typescript/build.js'
import { print } from '../../typescript/print.js'
import { referencesIn } from '../../typescript/walk.js'
import { piped, type Recipe } from '../../go/recipe.js'
import type { EntryPoint } from '../readers/entry-points.js'
import type { Built } from '../readers/structs/builder.js'
import { type Enumeration, Reference } from '../readers/structs/definition.js'
import { plainValue } from '../readers/structs/enums.js'
import type { Project } from '../readers/project.js'
import { ALL_ENDPOINTS, type EndpointModel } from '../readers/endpoints/endpoints.js'
import { endpointDeclarations } from './endpoints.js'
import { requestDeclarations } from './requests.js'
import { requestsOf } from '../readers/requests/requests.js'
import { deferred, Expressions } from './expression.js'
import { HEADER, marked, schemaDoc } from './doc.js'
import { Imports } from './imports.js'
import { Names } from './names.js'
import { schemasWithRe2js } from './re2js.js'
import { type Side, Types } from './types.js'

const UNCHECKED = ts.doc('As it is where Go does not run its rules, such as in a list without `dive`.')

/** A function that calls its argument. Where the types differ, it casts what that gives. */
function helper(name: string, typeParams: string[], given: ts.Type, result = given): ts.Statement {
  const built = ts.call(ts.name('build'), [])
  const params = [ts.parameter('build', { kind: 'thunk', result: given })]
  const body = [ts.returns(result === given ? built : ts.cast(built, result))]
  return { kind: 'function', name, typeParams, params, result, body }
}

const defineHelper = (name: string): ts.Block => [
  ts.comment('Lets a bundler drop each schema that nothing imports.'),
  helper(name, ['T'], ts.named('T')),
]

const narrowHelper = (name: string, { coreType }: Imports): ts.Block => [
  ts.comment(
    'Gives a schema the types that its rules make sure of, and lets a bundler drop it if nothing imports it.',
  ),
  helper(
    name,
    ['Output', 'Input'],
    coreType('Schema'),
    coreType('Schema', ts.named('Output'), ts.named('Input')),
  ),
]

/** The enums, less those whose type is also a schema, which declares the name. */
function enumsOf({ enums, builder }: Project): { all: Enumeration[]; typed: Set<Enumeration> } {
  const all = [...enums.found.values()]
  const defined = new Set(
    builder.built.flatMap(({ definition }) => (definition.owner ? [definition.place] : [])),
  )
  return { all, typed: new Set(all.filter(({ place }) => !defined.has(place))) }
}

export function namesOf(project: Project, claimed: readonly string[] = []): Names {
  const { all, typed } = enumsOf(project)
  const definitions = project.builder.built.map(({ definition }) => definition)
  const asked = new Set(project.files.map((file) => file.package))
  return new Names(
    [...definitions, ...typed, ...all.flatMap(({ members }) => members)],
    asked,
    project.latecomers,
    claimed,
  )
}

function enumDeclarations(enumeration: Enumeration, hasType: boolean, names: Names): ts.Block {
  const values = enumeration.members.map(({ value }) => plainValue(value))
  const { base } = enumeration
  const isWide =
    values.some((value) => typeof value === 'bigint') || (base.kind === 'int' && base.integer.endsWith('64'))
  const type = base.kind === 'string' ? ts.STRING : isWide ? ts.union(ts.NUMBER, ts.BIGINT) : ts.NUMBER
  return [
    ...(hasType ? [...ts.doc(enumeration.doc), ts.alias(names.of(enumeration), type, true)] : []),
    ...enumeration.members.flatMap((member, i) => [
      ...ts.doc(member.doc),
      ts.exported(names.of(member), ts.literal(values[i])),
    ]),
  ]
}

/**
 * The module of a project's schemas and types. `rulesSpecifier` is how it imports the --rules file, and
 * `onRe2js` is told which schemas bring re2js.
 */
export function typeScriptOf(
  project: Project,
  entryPoints: readonly EntryPoint[],
  rulesSpecifier: string,
  onRe2js?: (schemas: readonly string[]) => void,
  endpoints?: readonly EndpointModel[],
): string {
  if (endpoints)
    project.builder.keepOnly(endpoints.flatMap(({ request, response }) => [request, response.recipe]))
  const requests = endpoints ? [] : requestsOf(project)
  const { built } = project.builder
  const names = namesOf(project, endpoints && [ALL_ENDPOINTS, ...endpoints.map(({ name }) => name)])
  onRe2js?.(schemasWithRe2js(project, requests, names, endpoints))
  const imports = new Imports(names, entryPoints)
  const translated = project.translator.declarationsFor([
    ...built.flatMap(({ recipe, methods }) => [recipe, ...methods]),
    ...requests.flatMap(({ schema, withoutJson }) => [schema, withoutJson ?? []].flat()),
    ...(endpoints ?? []).map(({ request }) => request),
  ])
  // A type with a method has a second schema, without it, for where it is part of another.
  const split = new Set(
    built
      .filter((each) => each.methods.length > 0 && project.builder.parts.has(each.definition))
      .map(({ definition }) => definition),
  )
  const expressions = new Expressions(names, imports, split)
  const isForClients = project.flags.requests === true && project.flags.dialect === 'go-playground'
  const types = new Types(built, names, imports, isForClients)
  const define = names.claim('define')
  const narrow = isForClients ? names.claim('narrow') : undefined
  const gaps = project.gaps()

  function declarationsOf(each: Built): ts.Block {
    const { definition, recipe, methods, keys, marks } = each
    const { isResponse } = definition
    const hasTypes = keys !== undefined || definition.owner !== undefined || isResponse
    const sides: Side[] = isResponse ? ['output'] : hasTypes ? ['output', 'input'] : []
    const type = hasTypes
      ? imports.coreType('Schema', ...sides.map((side) => ts.named(types.nameOf(definition, side))))
      : undefined
    const [whole, part] = [names.of(definition), new Reference(definition)]
    const constant = (name: string, value: Recipe, notes?: Built['keys']): ts.Statement => ({
      ...ts.constant(
        name,
        deferred((hasTypes && !isResponse && narrow) || define, expressions.of(value, notes)),
        type,
      ),
      isExported: name === whole && definition.owner !== undefined,
    })
    // An editor shows the doc comment of a type on the constant of the same name too.
    return [
      ...ts.doc(schemaDoc(definition, gaps, names, project)),
      ...sides.map((side) => types.declaration(each, side)),
      ...marked(marks),
      ...(split.has(definition)
        ? [constant(expressions.nameOf(part), recipe, keys), constant(whole, piped(part, methods))]
        : [constant(whole, piped(recipe, methods), keys)]),
    ]
  }

  const { all, typed } = enumsOf(project)
  const enums = all.map((each) => enumDeclarations(each, typed.has(each), names))
  const file = { built: types.built, names, imports, types, expressions, define, isForClients, gaps }
  const definitions = [
    ...built.map(declarationsOf),
    ...requests.flatMap((each) => requestDeclarations(each, file)),
    ...(endpoints ? endpointDeclarations(endpoints, file, project) : []),
  ]
  for (const each of types.unchecked) definitions.push([...UNCHECKED, types.declaration(each, 'unchecked')])
  const used = referencesIn(definitions.flat())
  const helpers = [
    used.has(define) ? defineHelper(define) : [],
    narrow && used.has(narrow) ? narrowHelper(narrow, imports) : [],
  ]
  return `${print([HEADER, imports.statements(rulesSpecifier), ...helpers, ...enums, ...translated, ...definitions])}\n`
}
