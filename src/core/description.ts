import type { Either } from 'fp-ts/lib/Either.js'
import type { Context } from './context.js'
import type { Inline } from './inline.js'
import type { Node } from './nodes.js'
import type { DecodeOptions, Description, Issue, Issues, Message } from './types.js'

/** What a schema's output is known to be at run time. After `map` it is `unknown`. */
export type ValueType =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'bytes'
  | 'array'
  | 'object'
  | 'record'
  | 'set'
  | 'map'
  | 'unknown'

/** An issue that has no path yet. Faults are made with the schema, before any data arrives. */
export interface Fault extends Omit<Issue, 'path'> {
  /** Words the issue once it has its path. */
  readonly say?: Exclude<Message, string> | undefined
}

export type Params = Issue['params']

/** JSON Schema keywords that say exactly what a leaf or a rule accepts. */
export type Keywords = Readonly<Record<string, unknown>>

/** Decodes one value. Failures go to the context; a value of the wrong type comes back as `Unfit`. */
export type Run = (input: unknown, ctx: Context) => unknown

export type Encode = (value: unknown) => unknown

export type Decode = (input: unknown, options?: DecodeOptions) => Either<Issues, unknown>

export type AsyncDecode = (input: unknown, options?: DecodeOptions) => Promise<Either<Issues, unknown>>

/** Whether an input would decode. Its options, if it gets any, have `errors: 'first'`. */
export type Accept = (input: unknown, options?: DecodeOptions) => boolean

/** Gives a schema's `decode`, or the test behind its `is`. */
export type Engine = <F extends Decode | Accept>(def: Def, task?: 'is') => F

/** The runners of an object's fields that read one another, which work between `open` and `close`. */
export interface LinkedFields {
  /** None for a field that runs as it would in any object. */
  readonly runs: readonly (Run | undefined)[]
  /** Gives the list in which to put each field's value. */
  open(input: Input, ctx: Context): unknown[]
  close(ctx: Context): void
}

/**
 * The machinery that cross-field steps, async steps and `lazy` need. They carry it with them, so that a
 * bundle without them leaves it out.
 */
export interface Linker {
  /** Throws if a field reads a sibling that the object lacks. Does not look inside `lazy`. */
  readonly check: (def: ObjectDef) => void
  /** Absent when no field reads another. */
  readonly fields: (def: ObjectDef) => LinkedFields | undefined
  /** Checks a whole schema before its first decode, and gives its runner. */
  readonly root: (def: Def, allowAsync?: boolean) => Run
  /** The decoder of a schema that has an async step. */
  readonly async: (def: Def) => AsyncDecode | undefined
}

/**
 * A schema: a base (`kind` and `children`) that checks the type and builds a fresh value, then `steps`.
 * Being optional, nullable or defaulted is a property and not a wrapper, so that steps form one flat list.
 */
export interface Def extends Description {
  readonly children: readonly Def[]
  readonly steps: readonly Node[]
  /** The schema of an object's other keys, or of a tuple's further items. */
  readonly rest?: Def | undefined
  /** Builds the interpreter of the base. Each kind brings its own, so that unused kinds tree-shake. */
  parser(def: this): Run
  /**
   * Where a container and its copies keep their runners. In one table for all schemas nothing could die young, which
   * would double the cost of a schema that is used once.
   */
  readonly runners?: WeakMap<Def, Run> | undefined
  /** What a wrong type reports. */
  readonly fault: Fault
  /** Rewords the fault of an absent input. Set by the message of `required`. */
  readonly rewordAbsent?: (missing: Fault) => Fault
  /** What reads a form's entries in this schema's stead, for the message that refuses them. Default: `form()`. */
  readonly entriesReader?: string
  /** The type after all steps. */
  readonly output: ValueType
  /** Whether the value after all steps can be `UNDEFINED` or `NULL`. */
  readonly nil: number
  /** A step has replaced the value, so `children` no longer describe it. */
  readonly converted?: boolean
  /**
   * `undefined` is accepted, skips the base, and joins the steps at this index. Of the steps before it, only
   * conditional rules run.
   */
  readonly undefinedAt?: number | undefined
  /** The same for `null`. */
  readonly nullAt?: number | undefined
  /** A conversion, such as that of `option`, gets an absent input, so a later default must be reached past it. */
  readonly hidesAbsence?: boolean
  /** An input that is decoded in place of the nil inputs that `when` names. Set by `orZero`. */
  readonly zero?: { readonly input: unknown; readonly when: number } | undefined
  /** No child has a rule. Set by `withoutRules`. */
  readonly ruleless?: boolean
  /** What other fields' rules see in place of the value. Set by `judgeAs`. */
  readonly view?: ((value: unknown) => unknown) | undefined
  /** Gives the caller's options over those that `withOptions` bound. */
  readonly options?: ((given?: DecodeOptions) => DecodeOptions) | undefined
  /** Wraps the runner of base and steps together. */
  readonly around?: ((run: Run, def: Def) => Run) | undefined
  /** Set by the compiler on a copy that runs compiled: the schema that it was made from. */
  readonly standsFor?: Def
  /** Set on a copy that is replayed: the schema whose preview it has. */
  readonly previewedAs?: Def | undefined
  /** Set by `compile`. */
  readonly engine?: Engine
  /** Present when this schema, or one inside it, needs linking. */
  readonly link?: Linker | undefined
  /** An enclosing object leaves this field out when it encodes. */
  readonly omitOnEncode?: boolean
  /** Builds the way back of the base, from the `usual` one and those of other schemas. */
  readonly encoder?: ((def: Def, usual: Encode, encoderOf: (def: Def) => Encode) => Encode) | undefined
  /** Annotations that decoding ignores, under the name of the module that reads them. */
  readonly meta?: Readonly<Record<string, unknown>>
}

/** A base without children whose value is its input. */
export interface LeafDef extends Def {
  readonly accepts: (input: unknown) => boolean
  /** Absent when JSON cannot hold the value, and from the scalars, which JSON Schema knows by their kind. */
  readonly keywords?: Keywords | undefined
}

/** A value that `literal` can stand for. */
export type Literal = string | number | bigint | boolean | null | undefined

/** Kind `literal`, which `nativeEnum` makes too. */
export interface LiteralDef extends LeafDef {
  readonly values: readonly Literal[]
}

/** A base without children that builds its value from the input, as `numberFromString` does. */
export interface ReaderDef extends Def {
  /** Gives the value, `undefined` for the schema's own fault, or a `Refusal` that gives a better reason. */
  readonly read: (input: unknown) => unknown
  /** A test, as an expression, that only inputs pass which `read` gives back as they are. Such a reader never gives nil. */
  readonly keeps?: Inline | undefined
  /** The way back. */
  write(value: unknown): unknown
  /** The type that `read` gives. */
  readonly reads: ValueType
  /** Describes the input. Absent when JSON cannot hold it, or no keywords say it exactly. */
  readonly keywords?: Keywords | undefined
  /** The input that stands for Go's zero value. */
  readonly zeroInput?: unknown
}

export type Input = Readonly<Record<string, unknown>>

export type Finish = (input: Input, output: Record<string, unknown>, ctx: Context) => void

interface ForStrayKeys {
  /** It does nothing to an input whose keys are all fields' keys, so compiled code may then skip it. */
  readonly onlyForStrayKeys?: boolean
}

interface ForSpareKeys {
  /** It does nothing to an input that has just as many keys as defined fields, so compiled code may then skip it. */
  readonly onlyForSpareKeys?: boolean
}

/** Kind `object`. */
export interface ObjectDef extends Def {
  readonly keys: readonly string[]
  /** By default they are dropped. */
  readonly unknownKeys?: 'reject' | 'keep'
  /** Runs after the fields, to reject or keep unknown keys and to hide hidden fields. */
  readonly finisher?: (def: ObjectDef) => Finish & ForStrayKeys
  /** Runs before the fields, to give them an input whose keys are spelt exactly. Set by `goObject`. */
  readonly preparer?: (def: ObjectDef) => ((input: Input) => Input) & ForSpareKeys
  /** The preparer reads a Map, a FormData and their kin, which other objects refuse. */
  readonly readsEntries?: boolean
  /** Fields that are judged and may be read by rules, but are not input, and not enumerable in the output. */
  readonly hidden?: readonly string[]
  /** Hidden key to the keys behind that embedded pointer. */
  readonly embedded?: Readonly<Record<string, readonly string[]>>
}

/** Kind `array`. */
export interface ArrayDef extends Def {
  /** Go's `[n]T`: extra items are ignored, and missing ones are decoded as `null`. */
  readonly fixedLength?: number
  /** Set by the compiler on the copy that decodes very long arrays. */
  readonly isLong?: true
}

/** Kind `variant`: `children` are objects, told apart by the literal under `discriminator`. */
export interface VariantDef extends Def {
  readonly discriminator: string
}

/** Kind `intersection`. */
export interface IntersectionDef extends Def {
  /** The values of a variant's discriminator that its sides allow. */
  readonly tagsOf: (sides: readonly Def[], key: string) => Literal[]
}

/** Kind `lazy`. */
export interface LazyDef extends Def {
  readonly target: () => Def
  /** Throws if the recursion could never end. */
  verify(def: this): void
  /** Wraps the runner of a root that holds it. */
  readonly guard: (run: Run) => Run
}

/** Kind `decoded`: a value that `of` has already produced, and which is taken as it is. */
export interface DecodedDef extends Def {
  readonly of: Def
}
