import type { Hooks } from '../../../go/rule-use.js'
import { playground } from '../../../go-playground/dialect.js'
import { isBuiltInAt } from '../../../go-playground/versions/index.js'
import type { StructDialect } from '../../../go/struct-recipe.js'
import { govalidator, isPresence, type Registered, TAG } from '../../../govalidator/dialect.js'
import { builtInValidators } from '../../../govalidator/validators.js'
import type { RuleUser } from './registered-rules.js'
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
  /** Set where a field without a tag is judged too: the rule that stands for a tag of which nothing is left. */
  readonly idleRule?: string
  readonly create: (options: object, hooks: SourceHooks) => StructDialect
}

interface SourceHooks extends Hooks {
  /** The field whose tag is being read. */
  readonly user?: () => RuleUser | undefined
  readonly registered?: Registered
}

const UNTIL_COMMA = String.raw`(?:\\.|[^,])*`
const IN_QUOTES = String.raw`[^,=]*= *'.*?' *(?=,|$)`
/** Without quotes, a list or a message goes on until a rule begins. */
const OPEN_LIST = String.raw` *(?:in|msg_\w+)=${UNTIL_COMMA}(?:,(?! *(?:nonzero|notempty|nonnil) *(?:,|$))[^,=]*(?=,|$))*`

const SHARED = ['tagpipe', 'tagpipe/formats', 'tagpipe/go', 'tagpipe/go/std'] as const

const OF_GOVALIDATOR = ['tagpipe/go-validator', 'tagpipe/govalidator'] as const

export const PLAYGROUND: DialectEntry = {
  tags: ['validate', 'binding'],
  item: /(?<=^|,)[^,]*/g,
  separator: ',',
  presence: /^(?:required|excluded_|omit|skip_unless|isdefault$|exists$|structonly$|nostructlevel$)/,
  // The source may show that some structs are for govalidator.
  uses: [...SHARED, ...OF_GOVALIDATOR, 'tagpipe/go-playground'],
  isBuiltIn: (name, version) => isBuiltInAt(name, version),
  create: (options, hooks) => playground({ ...options, tagName: 'validate' }, hooks),
}

export const GOVALIDATOR: DialectEntry = {
  tags: [TAG],
  item: /(?<=^|,)[^,]*/g,
  separator: ',',
  presence: /^(?:required|optional)$/,
  uses: [...SHARED, ...OF_GOVALIDATOR],
  isBuiltIn: (name) => isPresence(name) || builtInValidators().has(name),
  idleRule: 'optional',
  create: (options, hooks) =>
    govalidator(options, { ...hooks, nativeRegExp: (source) => nativeRegExp(source)?.expression }),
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
  govalidator: () => Promise.resolve(GOVALIDATOR),
} as const

export type DialectName = keyof typeof DIALECTS
