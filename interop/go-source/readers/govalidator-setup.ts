// What a program tells asaskevich/govalidator, whose tables and settings are global.

import type { Evaluator } from '../analysis/evaluator.js'
import { is, plain, textOf, type Value } from '../analysis/values.js'
import { GOVALIDATOR_PATH } from '../libraries/modules/govalidator.js'
import type { Place } from '../workspace/text.js'
import { functionIn, labelled, register, type Registration } from './registrations.js'

const TABLES = ['TagMap', 'ParamTagMap', 'InterfaceParamTagMap', 'CustomTypeTagMap'] as const

/** Each setting, with its option of the dialect and the value that refuses less. */
const SETTINGS = {
  SetFieldsRequiredByDefault: ['fieldsRequiredByDefault', false],
  SetNilPtrAllowedByRequired: ['nilPtrAllowedByRequired', true],
} as const

export interface GovalidatorSetup {
  /** Whether the source calls `ValidateStruct`. */
  readonly isCalled: boolean
  readonly tables: Readonly<Record<(typeof TABLES)[number], Map<string, Registration[]>>>
  /** The expressions of `ParamTagRegexMap`. One that cannot be worked out is `undefined`. */
  readonly patterns: ReadonlyMap<string, string | undefined>
  /** The registrations whose name or function cannot be worked out. */
  readonly unnamed: Place[]
  readonly options: Readonly<Record<string, boolean>>
  /** Why the library may judge any tag otherwise than the dialect does. */
  readonly doubt: { readonly place: Place; readonly reason: string } | undefined
}

const FROM = { word: GOVALIDATOR_PATH, isIt: (path: string): boolean => path === GOVALIDATOR_PATH }

function patternIn(value: Value): string | undefined {
  const link = is(value, 'outside') && value.path === 'regexp' ? value.links[0] : undefined
  return link?.name === 'MustCompile' ? textOf(link.args?.[0]?.value) : undefined
}

/** `version` is that of go.mod. The library has no tags that Go's tools read, so it is a date. */
export function govalidatorSetup(evaluator: Evaluator, version = ''): GovalidatorSetup {
  const calls = evaluator.calls({ names: Object.keys(SETTINGS), from: FROM }, (call) => call)
  const options: Record<string, boolean> = {}
  let doubt: GovalidatorSetup['doubt']
  for (const [name, [option, lax]] of Object.entries(SETTINGS)) {
    const own = calls.filter((call) => call.name === name)
    const values = new Set(own.map(({ args, condition }) => (condition ? undefined : plain(args[0]?.value))))
    const [value] = values
    if (values.size === 1 && typeof value === 'boolean') options[option] = value
    else if (own.length > 0)
      [options[option], doubt] = [
        lax,
        { place: own[0]!.place, reason: `it is not known what ${name} has set` },
      ]
  }

  const stores = evaluator.itemStores([...TABLES, 'ParamTagRegexMap'], FROM)
  const sets = evaluator
    .calls(
      { names: ['Set'], from: { ...FROM, isIt: (path) => path === '' || FROM.isIt(path) } },
      (call) => call,
    )
    .flatMap(({ receiver, args: [key, item], place }) =>
      is(receiver, 'outside') && FROM.isIt(receiver.path) && key && item
        ? { table: receiver.links[0]!.name, key: key.value, item, place }
        : [],
    )
  const tables = Object.fromEntries(TABLES.map((name) => [name, new Map()])) as GovalidatorSetup['tables']
  const patterns = new Map<string, string | undefined>()
  const unnamed: Place[] = []
  for (const { table, key, item, place } of [...stores, ...sets]) {
    const [name, code, pattern] = [textOf(key), functionIn(item), patternIn(item.value)]
    const own = TABLES.find((each) => each === table)
    if (name === undefined || (own && !code)) unnamed.push(place)
    else if (own) register(tables[own], name, { place, code: labelled(code!, name), onNil: false })
    else patterns.set(name, !patterns.has(name) || patterns.get(name) === pattern ? pattern : undefined)
  }
  const [use] = evaluator.calls(
    { names: ['ValidateStruct'], from: FROM, needs: () => [] },
    ({ place }) => place,
  )
  if (use && Number(/^v0\.0\.0-(\d{8})/.exec(version)?.[1]) < 20200907)
    doubt = { place: use, reason: 'a govalidator from before September 2020 judges some tags otherwise' }
  return { isCalled: use !== undefined, tables, patterns, unnamed, options, doubt }
}
