import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Pipeable } from './pipeable.js'
import type { StandardProps } from './standard.js'

/** One failure. Plain JSON-safe data that never holds the input value. */
export interface Issue {
  /** Keys as the input spells them: `['lines', 3, 'sku']`. */
  readonly path: readonly (string | number)[]
  /** The rule's name, such as `min` or `eqField`; `type` for a wrong type. */
  readonly code: string
  readonly params: Readonly<Record<string, unknown>>
  /** English, without the field's name: `must be at least 18`. */
  readonly message: string
  readonly label?: string
  /** For a rule that came from a Go tag: what Go's `FieldError.Tag()` gives. */
  readonly tag?: string
}

/**
 * Your own words for an issue. In text, `{min}` and the like stand for its params. A function is called for each
 * issue as it is reported, and keeps the usual words by giving `undefined`.
 */
export type Message = string | ((issue: Issue) => string | undefined)

/** A rule's second argument. A number is ignored, so that `texts.map(contains)` works, which passes an index. */
export type MessageOrIndex = Message | number

/** The failures of one decode, in field order. */
export type Issues = ReadonlyNonEmptyArray<Issue>

/** The options of one decode. */
export interface DecodeOptions<Context = unknown> {
  /** Switches on the `on([...])` steps that name it. */
  readonly trigger?: string | undefined
  /** The instant that rules on "now" and "today" read. Default: the clock, read once. */
  readonly now?: Date | number | undefined
  /** The IANA zone in which "today" is judged. Default: UTC. */
  readonly timeZone?: string | undefined
  /** Anything that your own callbacks need; they get it as `scope.context`. */
  readonly context?: Context | undefined
  /** Report each value's first failure (`field`, the default), `all` failures, or only the `first`. */
  readonly errors?: 'field' | 'all' | 'first' | undefined
  /** How many containers may nest. Default: 512. */
  readonly maxDepth?: number | undefined
  /** How many issues to collect before stopping. Default: 1,000. */
  readonly maxIssues?: number | undefined
}

/** What a callback may know of the decode that runs it. */
export interface Scope<Context = unknown> {
  readonly now: Date
  readonly timeZone: string
  readonly trigger: string | undefined
  readonly context: Context
}

/** The inspectable side of one step. */
export interface StepDescription {
  /** The name of the combinator that made it. */
  readonly code: string
  readonly params: Readonly<Record<string, unknown>>
  /** The steps inside `when`, `on`, `allOf`, `anyOf`, `not` and `byType`. */
  readonly branches?: readonly (readonly StepDescription[])[]
}

/** The inspectable side of a schema. */
export interface Description {
  readonly kind: string
  /** An array's item, a record's key and value, a union's options, an object's fields. */
  readonly children: readonly Description[]
  /** An object's keys, in the order of `children`. */
  readonly keys?: readonly string[]
  readonly steps: readonly StepDescription[]
  readonly label?: string
  readonly description?: string
}

/** A method, so that a schema which needs a context is still a `Schema`. */
export interface Decoding<out Output, out Reads> {
  decode(input: unknown, options?: DecodeOptions<ContextIn<Reads>>): Either<Issues, Output>
}

/**
 * An immutable description of how to turn an `Input` into an `Output`. `Reads` lists the other fields that its
 * cross-field steps need, so that the enclosing `object` can check them.
 */
export interface Schema<out Output = unknown, out Input = unknown, out Reads = unknown> extends Pipeable {
  /** Never changes its input and never throws on any data. Bound, so `E.chain(schema.decode)` works. */
  readonly decode: Decoding<Output, Reads>['decode']
  readonly def: Description
  readonly '~standard': StandardProps<Input, Output>
  /** For the type checker only: absent at run time. */
  readonly '~types': {
    readonly output: Output
    readonly input: Input
    readonly reads: Reads
    readonly probe: Probe<never>
  }
}

/** The type that a schema decodes to. */
export type TypeOf<S extends Schema> = S['~types']['output']

/** The type that a schema accepts. */
export type InputOf<S extends Schema> = S['~types']['input']

/** What a container must pass on to the enclosing object. */
export type ReadsOf<S extends Schema> = S['~types']['reads'] extends infer Reads
  ? Reads extends { '~omits': unknown } | { '~fields': unknown }
    ? keyof Reads extends '~fields'
      ? unknown
      : Omit<Reads, '~omits' | '~fields'>
    : Reads
  : never

/** Records in `Reads` that a callback takes a context of this type. */
export type NeedsContext<C> = unknown extends C ? unknown : { '~context': C }

/** The context that `Reads` records. Inside a generic function, any. */
export type ContextIn<Reads> = OnceKnown<Reads, (Reads & { '~context': unknown })['~context'], unknown>

/** The type of `context` that a schema's callbacks take: `unknown`, unless they declare one. */
export type ContextOf<S extends Schema> = ContextIn<S['~types']['reads']>

/** Lets `C` be inferred as the context that the schema has declared. It refuses nothing. */
export interface Provides<C> {
  readonly '~types': { readonly reads: { '~context': C } } | { readonly input: unknown }
}

/** The values that an earlier `omitEmpty()` lets past the later steps. */
export type Omitted<Reads> = Reads extends { '~omits': infer Kinds } ? Kinds[keyof Kinds] : never

/** Records such values in `Reads`. They stand under a key for each kind, so that an intersection adds them up. */
export type Omitting<Empty> = { '~omits': { [E in Empty as KindOf<E>]: E } }

type KindOf<E> = E extends string | number | boolean | Nil ? `${E}` : E extends bigint ? `${E}n` : 'other'

/** An absent value. */
export type Nil = null | undefined

/** A place where the type checker compares a `T` the other way round. */
interface Probe<in T> {
  readonly take: (value: T) => void
}

/**
 * Any schema's types fit this while `T` is still a type parameter, and none once it is known: TypeScript takes an
 * undecided condition for its branch that is not `any`. It lets steps compose under `flow`, and schemas inside
 * generic functions, where there is nothing to check yet.
 */
interface Undecided<T> {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- no value has this type: see above
  readonly probe: Probe<[T] extends [never] ? never : any>
}

/**
 * `Exact`, once `Subject` is known. Inside a generic function `Exact` would fit nothing, so it counts as `Meanwhile`
 * there: the undecided key is taken for `'meanwhile'`, and the decided one, `any`, finds the index signature.
 */
export type OnceKnown<Subject, Exact, Meanwhile> = {
  meanwhile: Meanwhile
  [decided: number]: Exact
}[KeyFor<Subject>]

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only a key: see above
type KeyFor<Subject> = [Subject] extends [unknown] ? any : 'meanwhile'

// Below, `input` makes the first choice the one that shares the most keys with a schema's types, and so the one
// that a compile error explains.

/** A schema whose output `O` is an `A`. */
export interface Gives<A, O> {
  readonly '~types': { readonly output: A; readonly input: unknown } | Undecided<O>
}

/** No schema fits this, so the compiler prints the sentence. It waits until `Subject` is known. */
export interface Mistake<Sentence, Subject = Sentence> {
  readonly '~types':
    { readonly mistake: Sentence; readonly output: unknown; readonly input: unknown } | Undecided<Subject>
}

/**
 * A schema whose output `O` is an `A` or nil. A step that was stored with nothing to infer `A` from has it as
 * `never`, and fits any schema.
 */
export type Accepts<A, O> = Gives<A | Nil, O> | ([A] extends [never] ? unknown : never)

// Every step takes the output, input and reads as three type parameters, or `flow` would lose them in between.

/** A step that judges or tidies an `A`, and leaves the schema's type as it is. */
export type Rule<A> = <O, I, R>(schema: Schema<O, I, R> & Gives<A | Nil, O>) => Schema<O, I, R>

/** A step on an `A` that may read other fields. */
export type Step<A = unknown, Needs = unknown> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<A, O>,
) => Schema<O, I, R & Needs>

/** A step on an `A` whose callback takes a context `C`. */
export type ScopedStep<A, C, Needs = unknown> = <O, I, R>(
  schema: Schema<O, I, R> & Accepts<A, O> & Provides<C>,
) => Schema<O, I, R & Needs & NeedsContext<C>>

/** Spells an object type out, for readable hovers. */
export type Plain<T> = { [K in keyof T]: T[K] } & {}
