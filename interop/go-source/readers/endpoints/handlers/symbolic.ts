// What the evaluator holds while a request is being answered. To its other parts such a value is `unknown`.
import { is, type Source, type Struct, type Unknown, type Value } from '../../../analysis/values.js'
import { HANDLING_PATH } from '../../../libraries/index.js'
import { nameOf, pointee, type Type } from '../../../types/type.js'
import type { Place } from '../../../workspace/text.js'
import type { Formula } from './formulas.js'
import type { Term } from './terms.js'

/** What a value depends on: the request, I/O or who is signed in, and an error that has happened. */
export const [REQUEST, IO, ERROR] = [1, 2, 4]

/** A value, and the paths on which it is the one. */
export type Option = readonly [when: Formula, value: Value]

/** A function without a body, or a method that is not known. */
export interface Named {
  /** Absent where the type of the receiver is not known. */
  readonly path: string | undefined
  readonly name: string
  readonly receiver?: Value | undefined
}

export interface Symbolic extends Unknown {
  readonly taint: number
  /** Its own type if that is known, and else that of its expression. */
  readonly type?: Type | undefined
  /** The conditions that have been asked of it. Its copies share them. */
  readonly facts: Map<string, Formula>
  /** It is one of these, by the path. */
  readonly choices?: readonly Option[]
  readonly term?: Term | undefined
  /** It is not nil, and with `isFilled` not empty or zero. */
  readonly isSet?: boolean | undefined
  readonly isFilled?: boolean
  /** It is a list, and each of its items is one of these. The lists that are appended from it add theirs. */
  readonly holds?: Option[] | undefined
  /** It is in an interface, which is not nil even if it is. */
  readonly isBoxed?: boolean
  /** What it was when its route was registered. Any request may have changed the data in it since. */
  readonly known?: Value
  /** It is the address of this variable or field. */
  readonly target?: Source
  readonly named?: Named
  /** It is a function that the reader runs itself. */
  readonly native?: (args: readonly Value[]) => Value
  /** What it is made of, or what the call that gave it was given. */
  readonly from?: readonly Value[]
  /** An error that equals only one of the same identity, and wraps only those it is made from. */
  readonly identity?: unknown
  /** It is the path of the request's URL, which starts as the route does. */
  readonly isUrlPath?: boolean
  readonly isFromValidator?: boolean
  /** The status that an error of a framework stands for. */
  readonly status?: Value
  /** It is the JSON of this value. */
  readonly sent?: Value | undefined
  /** Another module gives it, and seems to give an error that is not nil. */
  readonly isPresumed?: boolean
}

export const isSymbolic = (value: Value | undefined): value is Symbolic =>
  is(value, 'unknown') && 'taint' in value

export const symbolicOf = (value: Value | undefined): Partial<Symbolic> => (isSymbolic(value) ? value : {})

export const having = (value: Symbolic, more: Partial<Symbolic>): Symbolic => ({ ...value, ...more })

/** A condition that is not made of others. */
export interface Atom {
  readonly place: Place
  readonly reason: string
  readonly taint: number
  /** The paths on which it is asked. */
  context: Formula
  /** How Go says that it holds, and that it does not. */
  terms?: readonly [no: Term, yes: Term] | undefined
  /** It holds where this error is nil. */
  readonly error?: Term | undefined
  /** It says that the error of another module is nil, which is taken to be false. */
  readonly isPresumed?: boolean | undefined
}

/** Its type is written in the table of libraries, as a stand-in for that of a framework. */
export const isStandIn = (type: Type): boolean => nameOf(pointee(type))?.path === HANDLING_PATH
/** The stand-ins that are only data. */
const DATA = ['Error', 'HTTPError', 'ErrorDetail', 'Buffer', 'FileHeader']

/** It can read the request or answer it. */
export const isFramework = (value: Value | undefined): value is Struct =>
  is(value, 'struct') && isStandIn(value.type) && !DATA.includes(nameOf(value.type)!.name)
