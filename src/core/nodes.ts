import type { Context } from './context.js'
import type { AsyncDecode, Def, Fault, Keywords, Linker, Params, Run, ValueType } from './description.js'
import type { StepDescription } from './types.js'

/** A path to another field: leave `up` objects, then follow `keys`. No keys means the object itself. */
export interface FieldPath {
  readonly text: string
  readonly up: number
  readonly keys: readonly string[]
  /** Reads the value itself, and not its `view`. */
  readonly raw?: boolean
  /** The value goes to the user's code, which must not get one that has failed a narrowing rule. */
  readonly forCallback?: boolean
  /** Says why the field at this path cannot serve the rule, if it cannot. */
  readonly objection?: (target: Def) => string | undefined
}

interface CommonNode extends StepDescription {
  /** Builds the interpreter of this step, which reads and updates `ctx.status`. Rules and filters need none. */
  build?(node: this, owner: Def): Run
  /** The types that a rule or a filter can take. Default: all. */
  readonly accepts?: readonly ValueType[]
  readonly fault?: Fault
  readonly branches?: readonly (readonly Node[])[]
  readonly children?: readonly Def[]
  /** The other fields that it reads. */
  readonly reads?: readonly FieldPath[]
  readonly link?: Linker | undefined
  /** It calls the user's code, which must run once per value. */
  readonly impure?: boolean
  /** That code is a rule of Go's, which counts on no narrowing, and so gets an unproven value too. */
  readonly takesUnproven?: boolean
  /** The output type counts on this rule, so no callback gets a value that has not passed it; or with `nil`, no nil. */
  readonly narrows?: boolean | 'nil' | undefined
  /** It waits for a promise. */
  readonly async?: (def: Def) => AsyncDecode
}

interface BaseNode extends CommonNode {
  build(node: this, owner: Def): Run
}

/** What a rule makes of `undefined` and `null`. */
export type OnNil = 'pass' | 'fail' | 'test'

/**
 * What may be wrong inside a container without keeping a rule from running. Default: nothing. `unique` needs items
 * of the right type, whatever `rules` they fail; `min` only counts them, so it runs despite `anything`.
 */
export type Despite = 'rules' | 'anything' | undefined

export interface RuleNode extends CommonNode {
  readonly op: 'rule'
  readonly fault: Fault
  readonly test: (value: unknown, ctx: Context) => boolean
  readonly onNil: OnNil
  readonly despite?: Despite
  /** Words the fault by the value, where its type was not known beforehand. */
  readonly refine?: ((value: unknown) => Pick<Fault, 'params' | 'message'>) | undefined
  /** Gives the rule as it must run under a condition, which applies it even to a nil that a later `optional` adds. */
  readonly underCondition?: ((node: RuleNode) => RuleNode) | undefined
  /** It reports at these keys of the items, and not on their collection. */
  readonly blames?: readonly string[]
  /** For `min` and its kin: the sides of the limit `args[0]` on which the value's measure passes. */
  readonly allows?: number
  /** The type that a bound was applied to. */
  readonly subject?: ValueType
  readonly keywords?: Keywords | undefined
  /** The combinator's arguments as given, since `params` must be JSON-safe. */
  readonly args?: readonly unknown[]
}

/** Gets the schemas of the fields that are read, where they are known, and gives a test of their values. */
export type Bind<Test> = (targets: readonly (Def | undefined)[]) => Test

export type Guard = (others: readonly unknown[], ctx: Context) => boolean

export interface FieldRuleNode extends BaseNode {
  readonly op: 'fieldRule'
  readonly fault: Fault
  readonly reads: readonly FieldPath[]
  /** The message, given what to call each of the other fields. */
  readonly words?: ((nameOf: (path: string) => string) => string) | undefined
  readonly bind: Bind<(value: unknown, others: readonly unknown[], ctx: Context) => boolean>
  readonly onNil: OnNil
  readonly despite?: Despite
  readonly args?: readonly unknown[]
}

/** Changes a value and keeps its type. Runs after a failed rule too, since other fields may read the result. */
export interface FilterNode extends CommonNode {
  readonly op: 'filter'
  readonly apply: (value: unknown, ctx: Context) => unknown
  readonly seesNil?: boolean
  readonly args?: readonly unknown[]
}

/** Replaces a value that has passed so far, or gives a `Refusal`. */
export interface ConvertNode extends BaseNode {
  readonly op: 'convert'
  readonly fault: Fault
  readonly apply: (value: unknown, ctx: Context) => unknown
  readonly back?: ((value: unknown) => unknown) | undefined
  /** Recognises its output. */
  readonly is?: ((value: unknown) => boolean) | undefined
}

/** Ends the value's steps when `test` holds. */
export interface OmitNode extends BaseNode {
  readonly op: 'omit'
  readonly test: (value: unknown) => boolean
}

/** `allOf`, and with a guard `when` and `on`. The steps of its one branch run as if written in its place. */
export interface GroupNode extends BaseNode {
  readonly op: 'group'
  readonly branches: readonly [readonly Node[]]
  readonly bind?: Bind<Guard>
  readonly args?: readonly unknown[]
}

/** Tries its branches on the side, and reports only its own fault. */
export interface ChoiceNode extends BaseNode {
  readonly op: 'anyOf' | 'not'
  readonly fault: Fault
  readonly branches: readonly (readonly Node[])[]
  readonly onNil: OnNil
}

/** Runs the branch at the index of the value's type in `cases`. */
export interface SwitchNode extends BaseNode {
  readonly op: 'switch'
  readonly fault: Fault
  readonly cases: readonly (ValueType | 'nil' | 'other')[]
  readonly branches: readonly (readonly Node[])[]
}

/** Passes the value through another schema: `each`, `eachKey` and `rulesOf`. */
export interface InnerNode extends BaseNode {
  readonly op: 'inner'
  readonly children: readonly [Def]
}

/** Runs its branch on a projection of the value, and keeps the value. */
export interface ViewNode extends BaseNode {
  readonly op: 'view'
  readonly project: (value: unknown) => unknown
  readonly branches: readonly [readonly Node[]]
}

/** `checkFields`. `reads` holds only the paths that leave the object, seen from the enclosing one. */
export interface ObjectRuleNode extends BaseNode {
  readonly op: 'objectRule'
  readonly fault: Fault
  readonly paths: readonly FieldPath[]
  readonly judge: (values: Params, ctx: Context) => unknown
  /** The one field that its verdict depends on. `refuses` calls nothing of the user's. */
  readonly soleField?: { readonly key: string; readonly refuses: (value: unknown) => boolean }
}

export type Node =
  | RuleNode
  | FieldRuleNode
  | FilterNode
  | ConvertNode
  | OmitNode
  | GroupNode
  | ChoiceNode
  | SwitchNode
  | InnerNode
  | ViewNode
  | ObjectRuleNode
