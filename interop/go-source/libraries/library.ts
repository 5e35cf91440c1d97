// The form of a row in the table of libraries.
import type { RouterLibrary } from './modules/routers/router.js'

/** Text that is parsed as a time or a duration, and stored as it comes out. */
export interface Parsing {
  /** Absent for a duration. */
  readonly layout?: string
  readonly allowsEmpty: boolean
  readonly skipsNull: boolean
}

/** JSON reads the type by Go's usual rules: as it is declared, like another Go type, or as a struct of these fields. */
export type PlainReading =
  'declared' | { readonly like: string; readonly isStruct?: true } | { readonly fields: string }

/** The type has a method that reads its JSON. */
export type OwnReading =
  /** A format that the struct reader has a schema for. A `pattern` has no flag, which JSON Schema could not carry. */
  | { readonly format: 'uuid' | 'decimal'; readonly pattern: RegExp }
  | { readonly format: 'objectId' | 'objectIdV2' | 'ip' }
  /**
   * A struct around one value or `null`. `T` is its type argument. Some take a number in quotes too, and in some an
   * integer below the range of its type `wraps`. What `isUntried` was never run against its library, and is a gap.
   */
  | ({ readonly optional: string } & { readonly [Flag in 'orText' | 'wraps' | 'isMap' | 'isUntried']?: true })
  /** Text, whose form only the library knows, which is a gap. With `isString` the Go value is that text. */
  | { readonly text: string; readonly isString?: true; readonly isStruct?: true; readonly orNumber?: true }
  /** A struct around a time or a duration. */
  | { readonly parsing: Parsing }

export interface LibraryType {
  /** What it is, whichever library it comes from. A `sqlArray` is an array column of its items. */
  readonly is?: 'uuid' | 'decimal' | 'sqlArray' | 'ormModel'
  /** Without this, a field of the type is read as unknown. `builtIn`: the dialects know it by its name. */
  readonly json?: PlainReading | OwnReading | 'builtIn'
  /** What a method of its own writes, where that does not follow from how it is read. */
  readonly marshals?: readonly ('text' | 'number' | 'null')[]
  /** Its decoded value does not show whether it is Go's zero value. */
  readonly hidesZero?: true
  /**
   * How translated code holds it where that is not Go's form: as text, with `null` for its zero value, or as a
   * TypeScript type, with the function of `tagpipe/go/std` that gives its zero value.
   */
  readonly held?: 'text' | { readonly type: string; readonly zero?: string }
}

/** What a library does to a field for a key of its tag. It `fills` a zero value, and `binds` a part of the request. */
export type TagEffect = 'judges' | 'changes' | 'fills' | 'binds'

/** Names of functions and methods, separated by spaces, by what they may write through. The others write nothing. */
export interface Writing {
  readonly receiver?: string
  readonly first?: string
  readonly all?: string
  /** A result may share memory with an argument. */
  readonly shares?: true
  /** Their results share at most what the items of an argument lead to. */
  readonly copies?: string
}

/** What the translator does itself in place of a call. translate/calls/intrinsics.ts has each. */
export type Intrinsic =
  | 'newError'
  | 'formatError'
  | 'joinErrors'
  | 'joinList'
  | 'groupErrors'
  | 'groupOrNil'
  | 'isError'
  | 'format'
  | 'print'
  | 'joinText'
  | 'compile'
  | 'tryCompile'
  | 'match'
  | 'matchText'
  | 'unmarshal'
  | 'now'
  | 'address'
  | 'dereference'
  | 'isZero'

/** What is known of the packages at an import path. Where several rows match a path, each adds what it has. */
export interface Library {
  readonly path: string | RegExp
  /** The packages that the Go of this row names. */
  readonly imports?: readonly string[]
  /**
   * Go that is true of the real library, though it need not be all of it. Functions have no bodies. A struct
   * with fields that are not shown has the field `_ hidden`, whose type is unknown.
   */
  readonly declarations?: string
  /** More such Go, one declaration to a line: what `tagpipe/go/std` has with the same signature. */
  readonly ported?: string
  /**
   * What `tagpipe/go/std` has in another form than Go, which only the translator sees. A parameter named `zero` or
   * `now` is not in the Go call, and takes the type's zero value or the present time. An iterator is a slice, a
   * generic function takes plain slices and maps, and a type that is `held` shows only the fields that are kept.
   */
  readonly adapted?: string
  /** The exports of `tagpipe/go/std` that another export already does the work of. */
  readonly sameAs?: Readonly<Record<string, string>>
  /** Go with bodies that gives the same verdicts as the library's rules, for the translator. */
  readonly equivalent?: string
  /** By the name of a function, or of a method that `equivalent` declares without a body. */
  readonly intrinsics?: Readonly<Record<string, Intrinsic>>
  /** Go that gives the same values as the library before any request, for the evaluator. It may have bodies. */
  readonly evaluated?: string
  /** Go that does to a request and its answer what the library does, in the words of modules/handlers/net-http.ts. */
  readonly handling?: string
  /** What its functions give comes from outside the program. */
  readonly doesIo?: true
  /** It reads the environment, the command line or a file of settings. */
  readonly givesSettings?: true
  /** A call of it whose result is not used changes nothing that the program can see. */
  readonly logs?: true
  readonly types?: Readonly<Record<string, LibraryType>>
  /** The functions that do what `json.Unmarshal`, `json.NewDecoder` and `json.Marshal` do. */
  readonly functions?: Readonly<Record<string, 'unmarshalsJson' | 'makesJsonDecoder' | 'marshalsJson'>>
  /** Without this, each of its functions may write to all that it is given. */
  readonly writes?: Writing
  readonly router?: RouterLibrary
  /** The functions that make a handler of static files, separated by spaces. */
  readonly servesFiles?: string
  /** Its handlers only report on the program, so a route to one for any method stands for GET. */
  readonly reports?: true
  /** It is go-playground/validator. */
  readonly isValidator?: true
  /** It is ozzo-validation: version 3 or 4, or invopop's fork. */
  readonly ozzo?: 'v3' | 'v4' | 'invopop'
  /** It is a framework that binds requests in this way. */
  readonly binder?: 'gin' | 'echo' | 'fiber2' | 'fiber3'
  /** What it leaves in a path parameter that it hands to a handler: the slash before the rest of a path, or the escapes. */
  readonly pathKeeps?: 'slash' | 'escapes'
  /** The keys of a struct tag that it reads, separated by spaces. */
  readonly tags?: Readonly<Partial<Record<TagEffect, string>>>
  /** It binds requests in a way that is not modelled: the `text` of a query or a form, or `all`, even a plain JSON field. */
  readonly binds?: 'text' | 'all'
  readonly registersNoRules?: true
  /** Its types are parts of a program, and never data, unless `types` says how JSON reads them. */
  readonly isMachinery?: true
}

/** The same entry for each of some names, which are separated by spaces. */
export const each = (names: string, type: LibraryType): Record<string, LibraryType> =>
  Object.fromEntries(names.split(' ').map((name) => [name, type]))

/** Types that are declared as these, and that JSON reads as what they are declared as. */
export function definedAs(
  forms: Readonly<Record<string, string>>,
  more?: LibraryType,
): { declarations: string; types: Record<string, LibraryType> } {
  const entries = Object.entries(forms)
  return {
    declarations: entries.map(([name, form]) => `type ${name} ${form}\n`).join(''),
    types: Object.fromEntries(
      entries.map(([name, form]) => [name, { ...more, json: { like: form.replace(/^= /, '') } }]),
    ),
  }
}
