import { type Hooks, playground } from '../../go-playground/dialect.js'
import { CONTROL_WORDS } from '../../go-playground/parse.js'
import { builtInAliases, builtInRules } from '../../go-playground/rules.js'
import { structValidator } from '../../go-struct-validator/dialect.js'
import { builtInValidators } from '../../go-struct-validator/validators.js'
import { goValidator } from '../../go-validator/dialect.js'
import { builtInRules as goValidatorRules } from '../../go-validator/rules.js'
import type { StructDialect } from '../../go/struct-recipe.js'

/** What the command must know of a dialect beside its `StructDialect`. */
export interface DialectEntry {
  /** The keys of a struct tag that are read by default. The first is where the dialect itself looks. */
  readonly tags: readonly [string, ...string[]]
  /** Matches each rule in a tag's value. */
  readonly item: RegExp
  readonly separator: string
  /** The rules that ask only whether a value is given, which can be asked of a value of any type. */
  readonly presence: RegExp
  readonly isBuiltIn: (name: string) => boolean
  readonly create: (options: object, hooks: Hooks) => StructDialect
}

const UNTIL_COMMA = String.raw`(?:\\.|[^,])*`
const IN_QUOTES = String.raw`[^,=]*= *'.*?' *(?=,|$)`
/** Without quotes, a list or a message goes on until a rule begins. */
const OPEN_LIST = String.raw` *(?:in|msg_\w+)=${UNTIL_COMMA}(?:,(?! *(?:nonzero|notempty|nonnil) *(?:,|$))[^,=]*(?=,|$))*`

export const DIALECTS = {
  'go-playground': {
    tags: ['validate', 'binding'],
    item: /(?<=^|,)[^,]*/g,
    separator: ',',
    presence: /^(?:required|excluded_|omit|skip_unless|isdefault$|exists$|structonly$|nostructlevel$)/,
    isBuiltIn: (name) =>
      builtInRules().has(name) ||
      Object.hasOwn(builtInAliases, name) ||
      CONTROL_WORDS.some((word) => word === name),
    create: (options, hooks) => playground({ ...options, tagName: 'validate' }, hooks),
  },
  'go-struct-validator': {
    tags: ['validator'],
    item: /(?<=^|\|)[^|]*/g,
    separator: '|',
    presence: /^required$/,
    isBuiltIn: (name) => builtInValidators(false).has(name),
    create: (options, hooks) => structValidator({ ...options, tagName: 'validator' }, hooks),
  },
  'go-validator': {
    tags: ['validate'],
    item: new RegExp(`(?<=^|,)(?:${IN_QUOTES}|${OPEN_LIST}|${UNTIL_COMMA})`, 'gs'),
    separator: ',',
    presence: /^(?:nonzero|nonnil|notempty|empty)$/,
    isBuiltIn: (name) => goValidatorRules().has(name),
    create: (options, hooks) => goValidator({ ...options, tagName: 'validate' }, hooks),
  },
} as const satisfies Record<string, DialectEntry>

export type DialectName = keyof typeof DIALECTS
