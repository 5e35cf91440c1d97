// Holds the schemas of responses to what Go has marshalled.
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import { openProject } from '../../interop/cli/open-project.js'
import { endpointsOf } from '../../interop/go-source/readers/endpoints/endpoints.js'
import type { Answer, Sent } from '../../interop/go-source/readers/endpoints/model.js'
import { type Response, responseOf } from '../../interop/go-source/readers/endpoints/responses/index.js'
import type { Project } from '../../interop/go-source/readers/project.js'
import { fieldsOf, type Type } from '../../interop/go-source/types/type.js'
import { evaluate } from '../../interop/go/recipe.js'
import { parseJson } from '../../src/go/index.js'
import { timestampOf } from '../../src/go/scalars.js'
import * as v from '../../src/index.js'

export const FIXTURE = new URL('fixture/', import.meta.url)
export const RECORD = new URL('recorded.txt', import.meta.url)

export const open = (folder: string, endpoints = false): Promise<Project> =>
  openProject([`${folder}/...`], {
    dialect: 'go-playground',
    keySource: 'auto',
    platform: 'linux/amd64',
    endpoints,
  })

export const openFixture = (endpoints = false): Promise<Project> =>
  open(fileURLToPath(FIXTURE).replace(/[\\/]$/, ''), endpoints)

/** The response of each path of the fixture's service. */
export const serviceResponses = async (): Promise<Map<string, Response>> =>
  new Map(endpointsOf(await openFixture(true)).endpoints.map(({ route, response }) => [route.path, response]))

export const typeNamed = ({ files, checker }: Project, name: string): Type =>
  checker.declaredType(files.flatMap(({ types }) => types).find((each) => each.name === name)!)

export const answering = (project: Project, body: Answer['body'], status = 200): Answer => ({
  status,
  body,
  place: { source: project.files[0]!.source, offset: 0 },
})

export const typed = (type: Type, more?: Partial<Sent & { kind: 'typed' }>): Sent => ({
  kind: 'typed',
  type,
  ...more,
})

/** The response for the type of each field of `Samples`. */
export const sampleResponses = (project: Project): Map<string, Response> =>
  new Map(
    fieldsOf(typeNamed(project, 'Samples')).map(({ syntax, type }) => [
      syntax.name,
      responseOf(project, [answering(project, typed(type()))]),
    ]),
  )

/** Lines of a name and some JSON, by that name. */
export function textsIn(lines: string): Map<string, string[]> {
  const texts = new Map<string, string[]>()
  for (const [, name, json] of lines.matchAll(/^(\S+) ([^\r\n]*)/gm))
    texts.set(name!, [...(texts.get(name!) ?? []), json!])
  return texts
}

const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null

/** Whether a decoded value says all that its JSON did. */
function keeps(decoded: unknown, sent: unknown): boolean {
  if (decoded instanceof Date) return timestampOf(decoded) === sent
  if (decoded instanceof Uint8Array) return Buffer.from(decoded).toString('base64') === sent
  if (isContainer(decoded) && isContainer(sent))
    return (
      isDeepStrictEqual(Object.keys(decoded).sort(), Object.keys(sent).sort()) &&
      Object.keys(sent).every((key) => keeps(decoded[key], sent[key]))
    )
  // A float has no more digits than a number holds, and may be written without an exponent.
  if (typeof sent === 'bigint' && typeof decoded === 'number')
    return decoded.toLocaleString('en', { useGrouping: false }) === `${sent}`
  return decoded === sent || (typeof sent === 'string' && keeps(decoded, unquoted(sent)))
}

function unquoted(text: string): unknown {
  try {
    return parseJson(text)
  } catch {
    return undefined
  }
}

/** The texts that a response refuses or changes. */
export function misread({ recipe }: Response, texts: readonly string[]): string[] {
  const schema = evaluate(recipe)
  return texts.flatMap((text) => {
    const result = schema.decode(parseJson(text))
    if (result._tag === 'Left') return `${text}: ${v.report(result.left)}`
    return keeps(result.right, parseJson(text)) ? [] : `${text}: is changed`
  })
}

const kindOf = (value: unknown): string =>
  value === null
    ? 'null'
    : Array.isArray(value)
      ? 'array'
      : typeof value === 'bigint'
        ? 'number'
        : typeof value

const OTHERS = [undefined, null, true, 1, '2024-01-01T00:00:00Z', [], {}]

/** The paths at which a response takes a kind of value that Go never wrote there. Those inside a map are left out. */
export function looseness({ recipe }: Response, texts: readonly string[], maps: RegExp): string[] {
  const schema = evaluate(recipe)
  const places = new Map<string, { root: { $: unknown }; holder: Record<string, unknown>; key: string }[]>()
  const objects = new Map<string, object[]>()
  for (const root of texts.map((text) => ({ $: parseJson(text) }))) {
    const visit = (holder: Record<string, unknown>, above: string): void => {
      objects.set(above, [...(objects.get(above) ?? []), holder])
      for (const [key, value] of Object.entries(holder)) {
        const path = Array.isArray(holder) || maps.test(above) ? `${above}.*` : `${above}.${key}`
        places.set(path, [...(places.get(path) ?? []), { root, holder, key }])
        if (isContainer(value) && path.split('.').length < 5) visit(value, path)
      }
    }
    visit(root, '')
  }
  return [...places].flatMap(([path, uses]) => {
    const kinds = new Set(uses.map(({ holder, key }) => kindOf(holder[key])))
    const owners = objects.get(path.slice(0, path.lastIndexOf('.')))!
    if (path.endsWith('*') || uses.length < owners.length) kinds.add('undefined')
    const [{ root, holder, key }] = uses as [(typeof uses)[number]]
    const before = Object.getOwnPropertyDescriptor(holder, key)!
    const taken = OTHERS.filter((value) => {
      Object.defineProperty(holder, key, { ...before, value })
      return !kinds.has(kindOf(value)) && schema.decode(root.$)._tag === 'Right'
    })
    Object.defineProperty(holder, key, before)
    return taken.length > 0 ? path.slice(2) : []
  })
}
