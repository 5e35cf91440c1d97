import { type Context, type Finding, markUnfit, nested } from '../../../core/context.js'
import type { Def, Input, Run } from '../../../core/description.js'
import { faultOf } from '../../../core/fault.js'
import { runnerOf } from '../../../core/interpreter.js'
import { adopt } from '../../../core/isolate.js'
import { once } from '../../../core/on-first-use.js'
import { SchemaError } from '../../../core/schema-error.js'
import type { Schema } from '../../../core/types.js'
import { getField, isDictionary } from '../../../core/value-type.js'
import { refuser, typeFault } from '../../../core/wrong-type.js'
import { base, defOf } from '../../../define/schema.js'
import type { Endpoint } from '../../endpoint.js'
import { isMultiValued } from '../../form/source.js'
import { PARTS, type RequestPart } from '../fields.js'
import { escapedPath } from '../path-text.js'
import { exactLookup, holdsText } from '../sources.js'
import type { Wired } from '../wire.js'
import type { JsonReader } from './json-body.js'
import { type Parts, type Received, type RequestReader, requiredFault } from './reader.js'
import { mergedWire, textWire } from './wire.js'

/** What `endpointRequest` must know of the route. */
export interface RouteOptions extends Pick<Endpoint, 'rest' | 'bodyType'> {
  /** The parameters of the path. Each but `rest` must be given, and not empty. */
  readonly path?: readonly string[]
  /** What the router holds parameters to. */
  readonly patterns?: Readonly<Record<string, RegExp>>
  /** The handler gets `rest` with the slash before it, as from gin. */
  readonly keepsSlash?: boolean
  /** The handler gets parameters as the URL escapes them, as from fiber. */
  readonly keepsEscapes?: boolean
}

/** Kind `goEndpoint`: a whole request, or one part. Its children are the judges of its readers. */
export interface EndpointDef extends Wired {
  readonly route: RouteOptions
  readonly readers: readonly RequestReader[]
  readonly part: RequestPart | undefined
}

export const partsOf = ({ route, readers }: Pick<EndpointDef, 'route' | 'readers'>): RequestPart[] =>
  PARTS.filter((part) =>
    part === 'path' ? Boolean(route.path?.length) : readers.some(({ parts }) => parts.includes(part)),
  )

const asText = (value: unknown): unknown =>
  ['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : (value ?? undefined)

/** The text that a client writes for the values of an object. */
const written = (input: object): object =>
  isDictionary(input) && !isMultiValued(input)
    ? Object.fromEntries(
        Object.entries(input).map(([name, value]) => [
          name,
          Array.isArray(value) ? value.flatMap((item) => asText(item) ?? []) : asText(value),
        ]),
      )
    : input

/** The parameters that the router hands on. No other name of the input can reach the handler. */
function routed(route: RouteOptions, input: object, findings: Finding[]): Input {
  const { path = [], rest, patterns = {}, keepsSlash, keepsEscapes } = route
  const source = exactLookup([input])
  const entries = path.map((name) => {
    const [given = ''] = source(name)
    const refuse = (fault: Finding): unknown => findings.push(nested(['path', name], fault))
    if (typeof given !== 'string') return (refuse(typeFault('string', 'a string')), [name, ''])
    const text = name === rest ? given.replace(/^\//, '') : given
    const pattern = getField(patterns, name) as RegExp | undefined
    if (text === '' && name !== rest) refuse(requiredFault())
    else if (pattern?.test(text) === false)
      refuse(faultOf('pattern', `must match /${pattern.source}/`, { pattern: pattern.source }))
    return [name, (name === rest && keepsSlash ? '/' : '') + (keepsEscapes ? escapedPath(text) : text)]
  })
  return Object.fromEntries(entries) as Input
}

function formTypeOf(body: unknown, { bodyType }: RouteOptions): Received['formType'] {
  if (!isMultiValued(body)) return isDictionary(body) ? bodyType : undefined
  return Object.prototype.toString.call(body) === '[object FormData]' ? 'multipart' : 'form'
}

function receive(
  input: Input,
  route: RouteOptions,
  parts: readonly RequestPart[],
  findings: Finding[],
): Received {
  const textOf = (part: RequestPart): object => {
    const given = parts.includes(part) ? (input[part] ?? {}) : {}
    if (holdsText(given)) return written(given)
    findings.push(nested([part], typeFault('object', 'an object')))
    return {}
  }
  const formType = formTypeOf(input.body, route)
  return {
    path: parts.includes('path') ? routed(route, textOf('path'), findings) : {},
    // A form is read together with the query, though the handler may name none.
    query: holdsText(input.query) ? written(input.query) : textOf('query'),
    headers: textOf('headers'),
    body: formType || (route.bodyType && input.body != null) ? textOf('body') : input.body,
    object: formType && !isMultiValued(input.body) ? (input.body as Input) : undefined,
    formType,
  }
}

const placeOf = (finding: Finding): string =>
  'key' in finding ? JSON.stringify(finding.key) + placeOf(finding.inner) : ''

/** The value of a part that two readers give. The earlier one knows a name's type better. */
const joined = (earlier: unknown, later: unknown): unknown =>
  isDictionary(earlier) && isDictionary(later)
    ? { ...later, ...earlier }
    : earlier === undefined
      ? later
      : earlier

function endpointParser(def: EndpointDef): Run {
  const { route, part: only } = def
  const parts = only ? [only] : partsOf(def)
  const readers = def.readers.map((reader, i) => ({
    reader,
    read: reader.open(runnerOf(def.children[i]!), only),
  }))
  const refuse = refuser(def)

  function decode(input: Input, ctx: Context): unknown {
    const findings: Finding[] = []
    const request = receive(input, route, parts, findings)
    const output: Parts = {}
    let waiting = 0
    for (const { reader, read } of readers) {
      const outcome = read(request, ctx)
      if (ctx.tooDeep) return adopt(ctx, { ...outcome, value: markUnfit(), findings: [] })
      const isPassedOn = reader.isLenient && outcome.findings.length > 0
      // The router and the handler stop at the first thing that is wrong with a value.
      const refused = new Set(findings.map(placeOf))
      for (const finding of isPassedOn ? [] : outcome.findings)
        if (!refused.has(placeOf(finding))) findings.push(finding)
      for (const part of parts.filter((each) => reader.parts.includes(each)))
        output[part] = joined(output[part], (isPassedOn ? request : (outcome.value as Parts))[part])
      waiting += outcome.waiting
    }
    if (parts.includes('path')) output.path = joined(output.path, request.path)
    if (output.body === undefined) delete output.body
    const value = findings.length > 0 || waiting > 0 ? markUnfit() : only ? output[only] : output
    const inPart = (finding: Finding): Finding =>
      'key' in finding && finding.key === only ? finding.inner : finding
    return adopt(ctx, { value, findings: findings.map(inPart), waiting })
  }

  return (input, ctx) =>
    only ? decode({ [only]: input }, ctx) : isDictionary(input) ? decode(input, ctx) : refuse(input, ctx)
}

function wireOf(
  { path = [], bodyType }: RouteOptions,
  readers: readonly RequestReader[],
  part?: RequestPart,
): Def {
  if (!part) throw new SchemaError('only one part of a request can be written, such as its body or its query')
  const isText = part !== 'body' || bodyType !== undefined
  const writers = readers.filter(({ kind }) => isText || kind !== 'parameters')
  const routed = part === 'path' ? [textWire(path.map((name) => [name, { as: 'text' }]))] : []
  return mergedWire([...writers.map((reader) => reader.wire(part, isText)), ...routed])
}

const endpointOf = (route: RouteOptions, readers: readonly RequestReader[], part?: RequestPart): never =>
  base<EndpointDef>(
    {
      kind: 'goEndpoint',
      output: part === 'body' ? 'unknown' : 'object',
      converted: true,
      fault: typeFault('object', 'an object'),
      route,
      readers,
      part,
      parser: endpointParser,
      wire: once(() => wireOf(route, readers, part)),
      encoder: (def, _usual, encoderOf) => encoderOf((def as EndpointDef).wire!()),
    },
    readers.map((reader) => reader.judge(part)),
  )

/**
 * The request of an endpoint, as its router and then its handler read it. It decodes `{ path, query, headers, body }`,
 * and gives the value of each part. Paths start with the part.
 */
export const endpointRequest = <Output, Input>(
  route: RouteOptions,
  ...readers: RequestReader[]
): Schema<Output, Input> => endpointOf(route, readers)

/** One part of what {@link endpointRequest} made. It leaves out the checks that need another part. */
export function endpointPart<Output, Input>(request: Schema, part: RequestPart): Schema<Output, Input> {
  const def = defOf(request) as EndpointDef
  if (def.kind !== 'goEndpoint')
    throw new SchemaError('endpointPart needs a schema that endpointRequest made')
  const readers = def.readers.filter(({ parts }) => parts.includes(part))
  const [first, second] = readers as [JsonReader?, RequestReader?]
  // The type's own schema also serves `stringifyJson`, `validateField` and `fieldErrors`.
  const isPlain = first?.kind === 'json' && !first.isLenient && !first.skipsForms && !second
  return isPlain ? (first.schema as Schema<Output, Input>) : endpointOf(def.route, readers, part)
}
