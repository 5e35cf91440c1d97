import { type Context, type Finding, nested } from '../../../core/context.js'
import type { Def, Input } from '../../../core/description.js'
import { isolate, type Outcome } from '../../../core/isolate.js'
import type { Schema } from '../../../core/types.js'
import { isDictionary } from '../../../core/value-type.js'
import { typeFault } from '../../../core/wrong-type.js'
import { defOf } from '../../../define/schema.js'
import { isFile } from '../../file.js'
import { keyMatcher } from '../../object.js'
import type { AnyBinder } from '../../form/text.js'
import { isBindingFault } from '../../steps.js'
import { Draft } from '../draft.js'
import {
  type BinderOptions,
  PARTS,
  type Plan,
  planOf,
  type RequestPart,
  type Slot,
  tagOf,
} from '../fields.js'
import { byName, StructFiller, type TextFiller } from '../fill.js'
import { draftSchema, ELSEWHERE, projector } from '../judge.js'
import { relocated } from '../paths.js'
import { echoLookup, exactLookup } from '../sources.js'
import { objectOfPart } from '../wire.js'
import { type BodyOptions, bodyRefusal } from './json-body.js'
import { type Received, type RequestReader, underPart } from './reader.js'

/** The options of `ginBinding` and `echoBinding`. */
export interface BindingOptions extends Pick<BinderOptions, 'fields' | 'readers' | 'strict'>, BodyOptions {
  /** In the order in which they are bound. No other part fills the struct. */
  readonly parts: readonly RequestPart[]
  /** How a body may be written, the one that the struct is meant for first. Default: as JSON. */
  readonly bodies?: readonly ('json' | 'form')[]
  /** A JSON body is bound in place of the query, as by gin's `ShouldBind`. */
  readonly orJson?: boolean
}

export interface StructReader extends RequestReader {
  readonly kind: 'struct'
  readonly struct: Def
  readonly plan: Plan
  readonly withoutBody: BodyOptions['withoutBody']
}

/** The slots, each with the parts that a client should send it in, now that it is known which are bound. */
function confined(
  slots: readonly Slot[],
  binder: AnyBinder,
  parts: readonly RequestPart[],
  takes: Takes,
): Slot[] {
  const texts = parts.filter((part) => part !== 'body' || takes.forms)
  return slots.map((slot) => {
    const inner = slot.inner && confined(slot.inner, binder, parts, takes)
    const takesFiles = slot.bindings.form?.as === 'file'
    const named = texts.filter(
      (part) =>
        [...slot.tags, ...slot.outerTags].includes(tagOf(part, binder)) && (part === 'body' || !takesFiles),
    )
    const isJson =
      takes.json && slot.json !== undefined && (slot.isJson || named.every((part) => part === 'body'))
    // gin fills a field without a tag by its Go name. One that JSON passes over is meant for the server.
    const fallback = texts.findLast((part) => part !== 'path' && slot.bindings[tagOf(part, binder)])
    const own = isJson ? [...named, 'body'] : named.length > 0 || slot.json === undefined ? named : [fallback]
    return {
      ...slot,
      inner,
      parts: parts.filter((part) =>
        inner ? inner.some((each) => each.parts.includes(part)) : own.includes(part),
      ),
      isJson: inner ? inner.some((each) => each.isJson) : isJson && !takesFiles,
    }
  })
}

interface Takes {
  readonly json: boolean
  readonly forms: boolean
}

/** One part says nothing of a field that it lacks and another part may bring. */
function leaveToOthers(draft: Draft, slots: readonly Slot[]): void {
  for (const { key, inner, parts } of slots) {
    if (parts.length > 1 && !draft.values.has(key)) draft.values.set(key, ELSEWHERE)
    if (inner && draft.inner(key)) leaveToOthers(draft.inner(key)!, inner)
  }
}

export function binding(
  whole: Plan,
  fillText: TextFiller,
  schema: Schema,
  options: BindingOptions,
): StructReader {
  const { parts, bodies = ['json'], withoutBody = 'refused', lenient, orJson } = options
  const { binder } = whole
  const hasBody = parts.includes('body')
  const takes = { json: hasBody && bodies.includes('json'), forms: hasBody && bodies.includes('form') }
  const sendsForm = !takes.json || bodies[0] === 'form'
  const slots = confined(whole.slots, binder, parts, { ...takes, json: !sendsForm })
  const plan: Plan = { ...whole, slots, parts, sendsForm }
  const struct = defOf(schema)
  const aloneIn = (only: RequestPart | undefined): RequestPart | undefined =>
    parts.length > 1 ? only : undefined

  const isJsonKey = keyMatcher({ keys: slots.flatMap(({ json }) => json ?? []) })
  const formNames = new Set(
    slots.flatMap(function namesIn({ bindings, inner = [] }): string[] {
      return [bindings.form?.name ?? [], ...inner.map(namesIn)].flat()
    }),
  )

  /** Where JSON will do too, an object whose keys only JSON has is no form. */
  function asMeant(request: Received): Received {
    const keys = takes.json ? Object.keys(request.object ?? {}) : []
    const isJson =
      keys.some((key) => isJsonKey(key) && !formNames.has(key)) &&
      keys.every((key) => (isJsonKey(key) || !formNames.has(key)) && !isFile(request.object![key]))
    return isJson ? { ...request, body: request.object, formType: undefined } : request
  }

  function fill(filler: StructFiller, draft: Draft, request: Received, given: RequestPart): Finding[] {
    const findings: Finding[] = []
    const { body, formType, query } = request
    const part = orJson && given === 'query' && body !== undefined && !formType ? 'body' : given
    if (part !== 'body') {
      fillText(filler, draft, [request[part]], tagOf(part, binder), part, findings)
    } else if (formType || (body === undefined && takes.forms && binder === 'gin')) {
      // Go joins the query to a URL-encoded body, and gin takes a request without a body for one.
      const inputs = [body ?? {}, ...(formType === 'multipart' ? [] : [query])]
      fillText(filler, draft, inputs, 'form', part, findings)
    } else if ((takes.json || orJson) && body != null) {
      if (isDictionary(body)) filler.fromJson(draft, body as Input, [part], findings)
      else findings.push(nested([part], typeFault('object', 'an object')))
    }
    return findings
  }

  return {
    kind: 'struct',
    parts,
    isLenient: lenient,
    struct,
    plan,
    withoutBody,
    judge: (only) => draftSchema(struct, slots, aloneIn(only)),
    wire: (part, isText) => objectOfPart(struct, slots, part, plan, isText),
    open(run, only) {
      const bound = only ? [only] : parts
      const filler = new StructFiller(slots, struct, plan)
      const projectors = bound.map((part) => [part, projector(struct, slots, plan, part)] as const)
      return (received: Received, ctx: Context): Outcome => {
        const request = asMeant(received)
        const refusal = bound.includes('body') && bodyRefusal(request, withoutBody, takes.forms)
        if (refusal) return refusal
        const draft = new Draft()
        const unbound = bound.flatMap((part) => fill(filler, draft, request, part))
        if (aloneIn(only)) leaveToOthers(draft, slots)
        const { value, findings, waiting } = isolate(run, draft, ctx)
        const given = { parts: bound.toReversed(), hasFormBody: request.formType !== undefined }
        const skipsChecks = bound.includes('body') && request.body === undefined && withoutBody === 'skipped'
        const home = bound.at(-1)!
        const placed = (finding: Finding): Finding => {
          const moved = relocated(finding, draft, plan, given)
          return 'key' in moved && !PARTS.includes(moved.key as RequestPart)
            ? nested([home], moved)
            : underPart(home, moved)
        }
        return {
          value: Object.fromEntries(projectors.map(([part, project]) => [part, project(value, draft)])),
          findings: [
            ...unbound,
            ...findings.filter((each) => !skipsChecks || isBindingFault(each)).map(placed),
          ],
          waiting,
        }
      }
    },
  }
}

/** For `endpointRequest`: gin binds some parts of a request to the struct that `schema` describes. */
export const ginBinding = (schema: Schema, options: BindingOptions): RequestReader =>
  binding(planOf({ ...options, binder: 'gin' }), byName(exactLookup), schema, options)

/** For `endpointRequest`: echo binds some parts of a request to the struct that `schema` describes. */
export const echoBinding = (schema: Schema, options: BindingOptions): RequestReader =>
  binding(planOf({ ...options, binder: 'echo' }), byName(echoLookup), schema, options)
