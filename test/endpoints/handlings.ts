// Endpoints whose routes and handlings are given as data, so that only what is made of them is under test.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openProject } from '../../interop/cli/open-project.js'
import { typeScriptOf } from '../../interop/go-source/emit/typescript.js'
import { endpointsAt } from '../../interop/go-source/readers/endpoints/endpoints.js'
import type { Binding, Handling, Route } from '../../interop/go-source/readers/endpoints/model.js'
import { loadEntryPoints } from '../../interop/go-source/readers/entry-points.js'
import { parseSnippet } from '../../interop/go-source/syntax/parse.js'
import type { GoExpression } from '../../interop/go-source/translate/index.js'
import type { Endpoint } from '../../src/go/index.js'
import type { Schema } from '../../src/index.js'
import { folderWith, goFile } from '../cli/harness.js'

/** Its type and its guards are Go text. */
type BindingSpec = Partial<Omit<Binding, 'type' | 'guards' | 'defaults'>> & {
  readonly type: string
  readonly guards?: readonly string[]
  readonly defaults?: Readonly<Record<string, string | bigint | boolean>>
}

export interface Spec extends Partial<Pick<Route, 'rest' | 'patterns' | 'framework'>> {
  /** Such as `POST /shelves`. */
  readonly route: string
  readonly bindings?: readonly BindingSpec[]
  readonly parameters?: Handling['parameters']
  readonly guards?: readonly string[]
}

const GO_MOD = `module example.com/app
require (
  github.com/gin-gonic/gin v1.12.0
  github.com/go-playground/validator/v10 v10.30.1
)`

/** Generates and loads the file for some endpoints, by their handlers' names. */
export async function endpointsFor<Name extends string>(source: string, specs: Record<Name, Spec>) {
  const folder = folderWith({ 'go.mod': GO_MOD, 'api.go': goFile(source, 'api') })
  const flags = {
    dialect: 'go-playground',
    keySource: 'auto',
    platform: 'linux/amd64',
    endpoints: true,
  } as const
  const project = await openProject([folder], flags)
  const [file] = project.files
  const place = { source: file!.source, offset: 0 }
  const code = (text: string) => parseSnippet(file!, text.replaceAll('~', '`')) as GoExpression
  const guardsOf = (bodies: readonly string[] = []) =>
    bodies.map((body) => ({ place, code: code(`func(v any) error { ${body}; return nil }`) }))
  const bindingOf = ({ type, guards, defaults = {}, ...given }: BindingSpec): Binding => {
    const zero = code(`*new(${type})`)
    return {
      ...{ binder: 'json', parts: ['body'], bodies: ['json'], withoutBody: 'refused', place },
      ...{ isStrict: false, isLenient: false, filled: [], tags: [], methods: [], ...given },
      type: project.checker.typeOf(zero.node, zero.file),
      defaults: new Map(Object.entries(defaults)),
      guards: guardsOf(guards),
    }
  }
  const handlings = new Map(
    Object.entries<Spec>(specs).map(([name, { route, bindings = [], parameters = [], guards, ...rest }]) => {
      const [method, path] = route.split(' ') as [string, string]
      const named = { name, owner: 'api', doc: '', place }
      const handling = { bindings: bindings.map(bindingOf), parameters, guards: guardsOf(guards) }
      return [
        {
          method,
          path,
          framework: 'net/http',
          middleware: [],
          handler: null,
          named,
          place,
          misses: [],
          ...rest,
        },
        { ...handling, answers: [], misses: [], stop: undefined },
      ] satisfies [Route, Handling]
    }),
  )
  const models = endpointsAt(project, [...handlings.keys()], (route) => handlings.get(route as never)!)
  const text = typeScriptOf(project, await loadEntryPoints(project.entry.uses), '', undefined, models)
  const path = join(folder, 'schemas.ts')
  writeFileSync(path, text)
  const gaps = Object.fromEntries(models.map(({ name, gaps }) => [name, gaps.map(({ message }) => message)]))
  return { folder, path, text, gaps, api: (await import(path)) as Record<Name, Required<Endpoint>> }
}

/** Where a schema refuses an input. */
export function refusals(schema: Schema, input: unknown): string[] {
  const result = schema.decode(input)
  return result._tag === 'Left' ? result.left.map(({ path }) => path.join('.')) : []
}
