import { BROKEN } from '../core/constants.js'
import { markUnfit } from '../core/context.js'
import type { Def, ObjectDef } from '../core/description.js'
import type { Unit } from './unit.js'

// Generated code keeps in variables what the interpreter keeps in its context. Every function has `ctx`, which may be
// undefined until something needs it, `room` and `blocking`.

/** Where failures go. */
export interface Sink {
  /** `issues` have their whole path, `findings` are the interpreter's, and a `verdict` ends at the first failure. */
  readonly form: 'issues' | 'findings' | 'verdict'
  /** The array, which is undefined until it is needed. */
  readonly list: string
  readonly count: string
  readonly limit: string
  /** The label of the block to leave once the limit is reached. */
  readonly exit: string
}

/** The variable that stands for `Context.status`, and the bits that it can hold so far. Others need no test. */
export class Status {
  possible = 0

  constructor(readonly name: string) {}

  set(bits: number): string {
    this.possible |= bits
    return `${this.name} |= ${bits};`
  }

  clear(bits: number): string {
    return this.possible & bits ? `${this.name} &= ${~bits};` : ''
  }

  has(bits: number): string | false {
    return (this.possible & bits) !== 0 && `(${this.name} & ${this.possible & bits}) !== 0`
  }

  /** That none of `bits` is set, nor any of `blockingBits` while they stop rules. False when that is certain. */
  lacks(bits: number, blockingBits = 0): string | false {
    const [always, whileBlocking] = [this.possible & bits, this.possible & blockingBits & ~bits]
    const mask = whileBlocking ? `(blocking & ${whileBlocking} | ${always})` : always
    return mask !== 0 && `(${this.name} & ${mask}) === 0`
  }
}

/** A variable that holds an input and then its output. While `BROKEN` is set it holds `Unfit.partial`. */
export interface Value {
  readonly name: string
  readonly status: Status
  /** Whether it can be `UNDEFINED` or `NULL` at this point. */
  nil: number
}

/** What is known of one field of an object whose code is being written. */
export interface Field {
  /** Its output, or a preview of that. */
  value?: Value
  /** Set while its steps are being written: its value, and the index of the step. */
  running?: { readonly value: Value; readonly step: number }
  /** Its own frame, while it is an object whose fields are being written. */
  inner?: OpenObject | undefined
}

/** An object whose code is being written. Paths to other fields are resolved here, and not at run time. */
export interface OpenObject {
  readonly def: ObjectDef
  /** The expression of each field's input. */
  readonly inputs: readonly string[]
  readonly site: Site
  readonly fields: readonly Field[]
  current: number
  /** Code that must run before the current field. */
  readonly previews: string[]
}

/** A place in the generated function. */
export interface Site {
  readonly unit: Unit
  readonly sink: Sink
  /** The expressions of the keys from the sink's start to here. */
  readonly path: readonly (string | { readonly variable: string })[]
  /** How many containers are open. */
  readonly depth: number
  /** Whether anything reads the output. `is` builds no container that nothing reads. */
  readonly wanted: boolean
  readonly frame?: OpenObject | undefined
}

/** Writes the code of a base, which turns the input in `value` into its output. */
export type BaseWriter<D extends Def = Def> = (def: D, value: Value, site: Site) => string

/** Declares a variable for an input. */
export function declare(unit: Unit, input: string): [declaration: string, value: Value] {
  const value = { name: unit.name('value'), status: new Status(unit.name('status')), nil: 0 }
  return [`let ${value.name} = ${input}, ${value.status.name} = 0;`, value]
}

/** The value as the interpreter would give it. */
export function marked(unit: Unit, { name, status }: Value): string {
  const isBroken = status.has(BROKEN)
  return isBroken ? `(${isBroken} ? ${unit.call(markUnfit, name)} : ${name})` : name
}

export const inside = (site: Site, key: Site['path'][number]): Site => ({
  ...site,
  path: [...site.path, key],
  depth: site.depth + 1,
})
