import type { Context, Finding } from '../../../core/context.js'
import type { Def, Input, Run } from '../../../core/description.js'
import type { Outcome } from '../../../core/isolate.js'
import { faultOf } from '../../../core/fault.js'
import type { RequestPart } from '../fields.js'

/** A request as it reaches a handler. */
export interface Received {
  readonly path: object
  readonly query: object
  readonly headers: object
  /** Absent if the request has none. */
  readonly body: unknown
  /** The plain object that a form was given as. */
  readonly object: Input | undefined
  /** Set if the body is a form. */
  readonly formType: 'form' | 'multipart' | undefined
}

export type Parts = Partial<Record<RequestPart, unknown>>

/** One way in which a handler reads its request. Only `endpointRequest` may use the members, which may change. */
export interface RequestReader {
  readonly kind: 'json' | 'struct' | 'parameters'
  readonly parts: readonly RequestPart[]
  readonly isLenient?: boolean | undefined
  /** The schema that judges the whole request, or only one part. */
  judge(only: RequestPart | undefined): Def
  /** The object by which its share of a part is written: as text, or else as JSON. */
  wire(part: RequestPart, isText: boolean): Def
  /** `run` is that schema's. The value is `Parts`, and the path of a finding starts with its part. */
  open(run: Run, only: RequestPart | undefined): (request: Received, ctx: Context) => Outcome
}

export const NOTHING_READ: Outcome = { value: {}, findings: [], waiting: 0 }

export const requiredFault = (): Finding => faultOf('required', 'is required')

/** A finding about a whole value goes to the part that holds the value. */
export const underPart = (part: RequestPart | undefined, finding: Finding): Finding =>
  'key' in finding || !part ? finding : { key: part, inner: finding }
