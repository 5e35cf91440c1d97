// What the routes that are found say will run, in the form in which main.go says what does.
import { fileURLToPath } from 'node:url'
import { openProject } from '../../../interop/cli/open-project.js'
import { is, itemsOf, textOf, type Value } from '../../../interop/go-source/analysis/values.js'
import { routesOf } from '../../../interop/go-source/readers/endpoints/routes/index.js'
import { declarationAt } from '../../../interop/go-source/syntax/parse.js'

export const FLAGS = { dialect: 'go-playground', keySource: 'auto', platform: 'linux/amd64' } as const

function captured(closure: Value, name: string): Value | undefined {
  if (!is(closure, 'func') || !('literal' in closure)) return undefined
  return closure.environment.capturedBy(closure.literal).find(([symbol]) => symbol.name === name)?.[1].value
}

/** By request, such as `gin GET /items/1`. */
export async function expectedTraces() {
  const project = await openProject([fileURLToPath(new URL('.', import.meta.url))], FLAGS)
  const { routes, misses } = routesOf(project)
  const traces = routes.map(({ method, path, rest, middleware, handler, place }) => {
    const values = new Map<string, string>()
    const url = path.replace(/\{(.*?)\}/g, (_, name: string) => {
      values.set(name, `${values.size + 1}${name === rest ? '/more' : ''}`)
      return values.get(name)!
    })
    const file = project.files.find(({ source }) => source === place.source)!
    const router = declarationAt(file, place.offset)!.name.replace('Routes', '')
    const labels = [...middleware, handler].map((each) => textOf(captured(each, 'label')))
    const params = itemsOf(captured(handler, 'params'))!.map((each) => textOf(each)!)
    const trace = [...labels, ...params.map((name) => `${name}=${values.get(name) ?? ''}`)]
    return [`${router} ${method} ${url}`, trace.join(' ')] as const
  })
  const handlers = new Set(routes.map(({ handler }) => handler)).size
  return { misses, handlers, traces: Object.fromEntries(traces) }
}
