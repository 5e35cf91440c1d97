import { type Context, type Finding, isUnfit, markUnfit, nested } from '../../core/context.js'
import type { Def, Input, Run } from '../../core/description.js'
import { runnerOf } from '../../core/interpreter.js'
import { adopt, isolate } from '../../core/isolate.js'
import { SchemaError } from '../../core/schema-error.js'
import type { Schema } from '../../core/types.js'
import { isDictionary, setOwn } from '../../core/value-type.js'
import { refuser, typeFault } from '../../core/wrong-type.js'
import { base, defOf, make } from '../../define/schema.js'
import { allReaders } from '../form/readers.js'
import { type FormInput, isMultiValued } from '../form/source.js'
import { keyMatcher } from '../object.js'
import { withoutRules } from '../phases.js'
import { isBindingFault } from '../steps.js'
import { Draft, NoValue } from './draft.js'
import {
  anySlot,
  type BinderOptions,
  PARTS,
  type Plan,
  planOf,
  type RequestBindings,
  type RequestPart,
  type Slot,
  tagOf,
} from './fields.js'
import { byName, StructFiller, type TextFiller } from './fill.js'
import { draftSchema, ELSEWHERE, projector } from './judge.js'
import { type Given, relocated } from './paths.js'
import { echoLookup, exactLookup, type HeadersInput, holdsText } from './sources.js'
import { isRequest, type RequestDef, requestEncoder } from './wire.js'

/** What `goRequest` decodes. A body is parsed JSON, a URLSearchParams or a FormData. */
export interface RequestInput<Body = unknown> {
  readonly body?: Body | undefined
  readonly query?: FormInput | undefined
  readonly path?: FormInput | undefined
  readonly headers?: HeadersInput | undefined
}

const objectFault = (): Def['fault'] => typeFault('object', 'an object')

const isUrlEncoded = (body: unknown): boolean =>
  Object.prototype.toString.call(body) === '[object URLSearchParams]'

/** The service's own decoder may fill any field, but is taken to leave one alone that only another part has or gave. */
function leaveToDecoder(draft: Draft, slots: readonly Slot[], body: unknown): void {
  const match = keyMatcher({ keys: slots.flatMap(({ json }) => json ?? []) })
  const sent = new Set(isDictionary(body) ? Object.keys(body).map(match) : [])
  for (const { key, json, parts, inner } of slots) {
    const given = draft.values.get(key)
    if (given instanceof NoValue && given.findings.length > 0) continue
    const isKept = json === undefined || (given !== undefined && !inner && !sent.has(json))
    if (parts.length === 0 || !isKept) draft.values.set(key, ELSEWHERE)
  }
}

/** Fills a draft from the parts of a request, or from one alone, and gives what is wrong beside the fields. */
function binderOf({
  struct,
  plan,
  fill,
  part,
}: RequestDef): (draft: Draft, request: Input, given: Given) => Finding[] {
  const { binder, slots } = plan
  const filler = new StructFiller(slots, struct, plan)
  const bound = part ? [part] : PARTS.filter((each) => each === 'body' || plan.parts.includes(each))
  const needsQuery = anySlot(slots, ({ parts }) => parts.includes('query') && !parts.includes('body'))
  return (draft, request, { hasFormBody }) => {
    const findings: Finding[] = []
    // Go joins the query to a URL-encoded body, and gin binds the two as one.
    const joinsQuery = isUrlEncoded(request.body) && holdsText(request.query)
    // A struct that takes the same fields from a query or a body gets one of them, and then no defaults from the other.
    const skipsQuery =
      (joinsQuery && binder === 'gin') || (request.query == null && request.body != null && !needsQuery)
    for (const each of bound) {
      const input = request[each] ?? {}
      const isJson = each === 'body' && !hasFormBody
      if (isJson && plan.bodyKey !== undefined) {
        if (request.body !== undefined) leaveToDecoder(draft, slots, request.body)
      } else if (!(isJson ? isDictionary(input) : holdsText(input)))
        findings.push(nested([each], objectFault()))
      else if (isJson) filler.fromJson(draft, input as Input, [each], findings)
      else if (each !== 'query' || !skipsQuery) {
        const inputs = each === 'body' && joinsQuery ? [input, request.query!] : [input]
        fill(filler, draft, inputs, tagOf(each, binder), each, findings)
      }
    }
    return findings
  }
}

function requestParser(def: RequestDef): Run {
  const { plan, part, struct } = def
  const [run, runWithoutJson = run] = def.children.map(runnerOf) as [Run, Run?]
  const [bind, refuse] = [binderOf(def), refuser(def)]
  const project = projector(struct, plan.slots, plan, part)
  const takesForms = !part || anySlot(plan.slots, ({ tags }) => tags.includes('form'))
  const isOnlyForm = part === 'body' && !plan.slots.some(({ isJson }) => isJson)
  const inPart = (finding: Finding): Finding =>
    part && 'key' in finding && finding.key === part ? finding.inner : finding

  function decode(request: Input, ctx: Context): unknown {
    const draft = new Draft()
    const given: Given = {
      parts: PARTS.filter((each) => each === part || request[each] != null).reverse(),
      hasFormBody: isOnlyForm || isMultiValued(request.body),
    }
    const findings = bind(draft, request, given)
    const hasJson = request.body !== undefined && !given.hasFormBody
    const outcome = isolate(hasJson ? run : runWithoutJson, draft, ctx)
    if (ctx.tooDeep) return adopt(ctx, { ...outcome, findings: [] })
    for (const finding of outcome.findings) findings.push(relocated(finding, draft, plan, given))
    const isFinal = !part && struct.converted && !isUnfit(outcome.value)
    // `structPartial` drops what rules say, and then needs the value.
    const isBound =
      findings.length === 0 ||
      (def.meta?.ignoresIssues === true && !draft.isRefused() && !findings.some(isBindingFault))
    const hasValue = isBound && outcome.waiting === 0
    const value = !hasValue ? markUnfit() : isFinal ? outcome.value : project(outcome.value, draft)
    if (hasValue && hasJson && plan.bodyKey !== undefined)
      setOwn(value as Record<string, unknown>, plan.bodyKey, request.body)
    return adopt(ctx, { ...outcome, value, findings: findings.map(inPart) })
  }

  return (input, ctx) => {
    if (!part) return isDictionary(input) ? decode(input, ctx) : refuse(input, ctx)
    // The struct's own schema has the words for a form where JSON belongs.
    const isMisplaced = part === 'body' && !takesForms && isMultiValued(input)
    return isMisplaced ? run(input, ctx) : decode({ [part]: input }, ctx)
  }
}

export const requestOf = (struct: Def, plan: Plan, fill: TextFiller, part?: RequestPart): never =>
  base<RequestDef>(
    {
      kind: 'goRequest',
      output: !part && struct.converted ? struct.output : 'object',
      // The value has other keys than its child's.
      converted: true,
      fault: objectFault(),
      struct,
      plan,
      fill,
      part,
      parser: requestParser,
      encoder: requestEncoder,
    },
    [struct, ...(plan.withoutJson ? [defOf(plan.withoutJson)] : [])].map((each) =>
      draftSchema(each, plan.slots, part),
    ),
  )

/** The whole request that a request or a part is made from, without its rules. */
export const bareRequest = ({ struct, plan, fill }: RequestDef): Schema =>
  requestOf(defOf(withoutRules(make<Schema>(struct))), { ...plan, withoutJson: undefined }, fill)

/**
 * A whole request, as gin binds it to the struct that `schema` describes: the path, the query, the headers and then
 * the body. The struct's rules and steps judge the merged value. Paths start with the part.
 */
export const ginRequest = <Output, Input = RequestInput>(
  schema: Schema,
  options: BinderOptions,
): Schema<Output, Input> =>
  requestOf(defOf(schema), planOf({ ...options, binder: 'gin' }), byName(exactLookup))

/** A whole request as echo binds it, and otherwise like {@link ginRequest}. */
export const echoRequest = <Output, Input = RequestInput>(
  schema: Schema,
  options: BinderOptions,
): Schema<Output, Input> =>
  requestOf(defOf(schema), planOf({ ...options, binder: 'echo' }), byName(echoLookup))

/** {@link ginRequest} or {@link echoRequest}, with every reader. */
export const goRequest = <Output, Input = RequestInput>(
  schema: Schema,
  bindings: RequestBindings,
): Schema<Output, Input> =>
  (bindings.binder === 'gin' ? ginRequest : echoRequest)(schema, { ...bindings, readers: allReaders() })

/** One part of a whole request. It judges its own fields, and leaves out the rules that need another part's. */
export function goRequestPart<Output, Input>(request: Schema, part: RequestPart): Schema<Output, Input> {
  const def = defOf(request)
  if (!isRequest(def)) throw new SchemaError('goRequestPart needs a schema that goRequest made')
  if (!PARTS.includes(part))
    throw new SchemaError(`a request has a path, a query, headers and a body, but no ${part}`)
  return requestOf(def.struct, def.plan, def.fill, part)
}
