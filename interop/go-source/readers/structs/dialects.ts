import type { Hooks } from '../../../go/rule-use.js'
import { playground } from '../../../go-playground/dialect.js'
import { isBuiltInAt } from '../../../go-playground/versions/index.js'
import type { StructDialect } from '../../../go/struct-recipe.js'
import type { Specifier } from '../entry-points.js'
import { nativeRegExp } from '../../translate/regexp/native.js'

/** What the command must know of a dialect beside its `StructDialect`. */
export interface DialectEntry {
  /** The keys of a struct tag that are read by default. The first is where the dialect itself looks. */
  readonly tags: readonly [string, ...string[]]
  /** Matches each rule in a tag's value. */
  readonly item: RegExp
  readonly separator: string
  /** The rules that ask only whether a value is given, which can be asked of a value of any type. */
  readonly presence: RegExp
  /** The entry points whose combinators its recipes call. */
  readonly uses: readonly Specifier[]
  readonly isBuiltIn: (name: string, version?: string) => boolean
  readonly create: (options: object, hooks: Hooks) => StructDialect
}

const UNTIL_COMMA = String.raw`(?:\\.|[^,])*`
const IN_QUOTES = String.raw`[^,=]*= *'.*?' *(?=,|$)`
/** Without quotes, a list or a message goes on until a rule begins. */
const OPEN_LIST = String.raw` *(?:in|msg_\w+)=${UNTIL_COMMA}(?:,(?! *(?:nonzero|notempty|nonnil) *(?:,|$))[^,=]*(?=,|$))*`

const SHARED = ['tagpipe', 'tagpipe/formats', 'tagpipe/go', 'tagpipe/go/std'] as const

export const PLAYGROUND: DialectEntry = {
  tags: ['validate', 'binding'],
  item: /(?<=^|,)[^,]*/g,
  separator: ',',
  presence: /^(?:required|excluded_|omit|skip_unless|isdefault$|exists$|structonly$|nostructlevel$)/,
  uses: [...SHARED, 'tagpipe/go-playground'],
  isBuiltIn: (name, version) => isBuiltInAt(name, version),
  create: (options, hooks) => playground({ ...options, tagName: 'validate' }, hooks),
}

async function loadStructValidator(): Promise<DialectEntry> {
  const { structValidator } = await import('../../../go-struct-validator/dialect.js')
  const builtIns = (await import('../../../go-struct-validator/validators.js')).builtInValidators(false)
  return {
    tags: ['validator'],
    item: /(?<=^|\|)[^|]*/g,
    separator: '|',
    presence: /^required$/,
    uses: [...SHARED, 'tagpipe/dates'],
    isBuiltIn: (name) => builtIns.has(name),
    create: (options, hooks) => structValidator({ ...options, tagName: 'validator' }, hooks),
  }
}

async function loadGoValidator(): Promise<DialectEntry> {
  const { goValidator } = await import('../../../go-validator/dialect.js')
  const builtIns = (await import('../../../go-validator/rules.js')).builtInRules()
  return {
    tags: ['validate'],
    item: new RegExp(`(?<=^|,)(?:${IN_QUOTES}|${OPEN_LIST}|${UNTIL_COMMA})`, 'gs'),
    separator: ',',
    presence: /^(?:nonzero|nonnil|notempty|empty)$/,
    uses: [...SHARED, 'tagpipe/go-validator'],
    isBuiltIn: (name) => builtIns.has(name),
    create: (options, hooks) =>
      goValidator(
        { ...options, tagName: 'validate' },
        { ...hooks, nativeRegExp: (source) => nativeRegExp(source)?.expression },
      ),
  }
}

/** The first is the default. The others are loaded on request, since their libraries would slow every start. */
export const DIALECTS = {
  'go-playground': () => Promise.resolve(PLAYGROUND),
  'go-struct-validator': loadStructValidator,
  'go-validator': loadGoValidator,
} as const

export type DialectName = keyof typeof DIALECTS
