// What is read of an endpoint: its route, what its handler takes from a request, and what it answers.
import type { RequestPart } from '../../../../src/go/index.js'
import type { Primitive, Value } from '../../analysis/values.js'
import type { GoExpression } from '../../translate/index.js'
import { type Field, isNamed, type Type } from '../../types/type.js'
import type { Place } from '../../workspace/text.js'
import type { Runner } from '../validators.js'

/** Something that is not understood, and why. */
export interface Miss {
  readonly place: Place
  readonly reason: string
}

/** What huma is told of a route. */
export interface Operation {
  /** `DefaultStatus`: 0 if it has none, and absent if that is not known. */
  readonly status: number | undefined
  readonly skipsParams: boolean
  readonly skipsBody: boolean
  /** Its fields that bear on a request, and are not followed. */
  readonly unread: readonly string[]
}

/** The field of huma's input struct that stands for a parameter or a body. */
export interface Declared {
  readonly field: Field
  /** huma holds it to its tags. */
  readonly isChecked: boolean
}

export interface Route {
  /** In upper case. */
  readonly method: string
  /** It is registered for any method, and so stands here once for each of the usual ones. */
  readonly takesAnyMethod?: boolean | undefined
  /** With its parameters written `{name}`. */
  readonly path: string
  /** Where the setting is read that stands before its path. That is left out, since it is a part of the client's base URL. */
  readonly setting?: Place | undefined
  /** Which of the module's separate routers has it, counted from the one with the most routes. */
  readonly router?: number | undefined
  /** How `URL.Path` starts for its middleware and its handler, unless something on the way may have cut that. */
  readonly pathStart?: string | undefined
  /** The parameter that takes the rest of the path, slashes too. */
  readonly rest?: string | undefined
  /** The regular expressions that the router holds parameters to. */
  readonly patterns?: ReadonlyMap<string, string> | undefined
  /** The import path of the library that calls the handler: that of gin, echo or fiber, or `net/http`. */
  readonly framework: string
  readonly operation?: Operation | undefined
  /** As the router got them, the outermost first. One that is added under a condition is `perhaps` there. */
  readonly middleware: readonly Value[]
  /** As the router got it, inside any wrappers. */
  readonly handler: Value
  /** The function inside the wrappers, which names the endpoint. A literal has the name of what it is written in. */
  readonly named: {
    readonly name: string
    /** The type of a method, or else the package. */
    readonly owner: string
    readonly doc: string
    readonly place: Place
    readonly value?: Value
  }
  /** Where it is registered. */
  readonly place: Place
  /** What is not known of the route itself, such as a prefix. */
  readonly misses: readonly Miss[]
}

/** A guard of the handler, as a Go literal `func(v T) error` for the translator. */
export interface Guard {
  readonly code: GoExpression
  /** Where the handler decides it. */
  readonly place: Place
  /** It comes after the first I/O, or is a fault of the server, so what it leaves out is no gap. */
  readonly isBeyondStop?: boolean
}

/** A variable that the handler fills from the request. */
export interface Binding {
  /** Never a pointer. It may be anonymous, local, or no struct. */
  readonly type: Type
  /** Whose rules read the text. `json` is encoding/json alone, on a body. */
  readonly binder: 'gin' | 'echo' | 'fiber2' | 'fiber3' | 'json'
  /** In the order in which they are bound. No other part fills it. */
  readonly parts: readonly RequestPart[]
  /** How a body may be written. */
  readonly bodies: readonly ('json' | 'form')[]
  /** Without a body the request is `refused`, the variable is `judged` as it stands, or its checks are `skipped`. */
  readonly withoutBody: 'refused' | 'judged' | 'skipped'
  /** As in gin's `ShouldBind`, the query is not bound beside a JSON body. */
  readonly isQueryOrJson?: boolean
  /** As in fiber's `Bind().All`, the first part that gives a field a value other than zero fills it. */
  readonly merges?: boolean
  /** `DisallowUnknownFields`. */
  readonly isStrict: boolean
  /** The handler goes on where binding fails, so the type says what to send and refuses nothing. */
  readonly isLenient: boolean
  /** What its fields hold before binding, by Go paths such as `Page.Size`. */
  readonly defaults: ReadonlyMap<string, Primitive>
  /** The Go paths of the fields that the server fills before the tags run. Their rules say nothing of the request. */
  readonly filled: readonly string[]
  /** Who runs tags on it as it was bound: gin's own validator, or one that the service calls. */
  readonly tags: readonly Runner[]
  /** Those that are called on it as it was bound, and whose errors refuse the request. */
  readonly methods: readonly string[]
  readonly guards: readonly Guard[]
  readonly declared?: Declared | undefined
  readonly place: Place
}

/** Text that the handler asks for by name, as with `c.Query("page")`. */
export interface Parameter {
  /** Its field in the struct that the guards of parameters get. */
  readonly field: string
  /** That of a `body` is in a form. */
  readonly part: RequestPart
  readonly name: string
  /** The field is a `string` with the first value or none, a `[]string`, or a `bool` that says if a value or a file is there. */
  readonly reads: 'first' | 'all' | 'presence' | 'file'
  /** A field that the form lacks is taken from the query, as by `FormValue`. */
  readonly orQuery?: boolean
  /** What the handler parses it as. Only a guard refuses other text. */
  readonly parsedAs?: 'integer' | 'number' | 'boolean' | 'uuid' | undefined
  /** The field is of this one's type, and not text. */
  readonly declared?: Declared
}

/** Its values are JSON text, which Go writes as it stands. */
export const isRaw = (type: Type | undefined): boolean =>
  type !== undefined && isNamed(type, 'encoding/json', 'RawMessage')

/** What is known of a value that Go marshals. */
export type Sent =
  | { readonly kind: 'unknown'; readonly reason: string }
  | { readonly kind: 'nil' }
  /** Any value of the type. `fields` says more of some fields of a struct, by their Go names, such as one of type `any`. */
  | {
      readonly kind: 'typed'
      readonly type: Type
      readonly isSet?: boolean | undefined
      readonly fields?: ReadonlyMap<string, Sent> | undefined
    }
  /** A map literal. If it is open, it may have other keys too. */
  | {
      readonly kind: 'map'
      readonly entries: ReadonlyMap<string, { readonly value: Sent; readonly isOptional: boolean }>
      readonly isOpen: boolean
    }
  | { readonly kind: 'list'; readonly item: Sent }
  | { readonly kind: 'oneOf'; readonly options: readonly Sent[] }

/** One way in which a handler answers with success. */
export interface Answer {
  readonly status: number | undefined
  /** `other` is text, a file, a redirect, or what only unknown code writes. */
  readonly body: Sent | 'none' | 'other'
  readonly place: Place
}

/** What a handler and its middleware do. */
export interface Handling {
  readonly bindings: readonly Binding[]
  readonly parameters: readonly Parameter[]
  /** Each takes a struct of the parameters. */
  readonly guards: readonly Guard[]
  readonly answers: readonly Answer[]
  /** The checks of the request that are left to the server. */
  readonly misses: readonly Miss[]
  /** The first I/O, or unknown call, that gets a part of the request. */
  readonly stop: Miss | undefined
}
