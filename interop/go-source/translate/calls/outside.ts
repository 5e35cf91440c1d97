// Calls of functions whose source is not at hand.

import { regexpCompile } from '../../../../src/go/std/index.js'
import { nativeRegExp } from '../regexp/native.js'
import { listOf } from '../expressions/collections.js'
import { assigned } from '../expressions/conversions.js'
import { address, dereference } from '../expressions/members.js'
import { failure, formatted, placed, printsPlainly, wordsOf } from '../expressions/messages.js'
import { forgotten } from '../model/flow.js'
import type { Call, Frame } from '../model/frame.js'
import { SELF } from '../model/output.js'
import {
  BOOL,
  ERROR,
  isErrorList,
  pointee,
  pointerTo,
  type Shape,
  sliceOf,
  STRING,
  type TypeOf,
} from '../model/types.js'
import {
  aboutOf,
  derived,
  flawOf,
  nil,
  type OutsideCallee,
  std,
  tagsReach,
  text,
  tuple,
  unknown,
  type Value,
} from '../model/values.js'
import { errorOrNil } from './builtins.js'
import { outsideError } from './error-makers.js'
import { libraryCall, NOW } from './library.js'
import { optionCall } from './options.js'
import { reflectCall } from './reflection.js'

type Special = (frame: Frame, call: Call) => Value | undefined

const ERRORS = sliceOf(ERROR) as TypeOf<'slice'>

const joinErrors: Special = (frame, call) => {
  const parts = call.args.map((arg, i) =>
    placed(assigned(frame, arg, call.spreads && i === call.args.length - 1 ? ERRORS : ERROR)),
  )
  if (call.spreads && parts.length > 1) return undefined
  const isFailure = parts.some((part) => part.isFailure)
  const known = parts.map((part) => errorOrNil(frame, part, call))
  const list = call.spreads ? known[0]! : listOf(frame, known, ERRORS)
  if (!isErrorList(list.type) || list.unknown)
    return unknown(flawOf(list) ?? 'errors.Join is given no errors', ERROR)
  if (isFailure && parts.every((part) => part.unknown)) return failure(frame, [])
  return {
    type: ERROR,
    code: `std.errorsJoin(${list.code})`,
    lean: list.lean,
    isFailure,
    isNil: list.isNil,
    about: list.about,
  }
}

function sprintf([format = text(''), ...args]: readonly Value[], spreads: boolean): Value {
  const words = formatted(format, spreads ? (args[0]?.items ?? []) : args)
  const odd = args.find(
    ({ type }) => !printsPlainly(type) || (type.kind === 'float' && String(format.constant).includes('v')),
  )
  const isPlain =
    typeof format.constant === 'string' && !/%[^a-zA-Z%]*[TpU#*[]/.test(format.constant) && !odd && !spreads
  const code = `std.fmtSprintf(${format.code}, [${args.map((arg) => arg.code).join(', ')}])`
  return {
    ...(isPlain
      ? derived(STRING, code, args)
      : unknown((odd && flawOf(odd)) ?? 'this use of Sprintf is not translated', STRING)),
    words,
  }
}

function compiled(frame: Frame, source: Value | undefined): Value | undefined {
  if (typeof source?.constant !== 'string') return undefined
  if (regexpCompile(source.constant)[1]) return unknown('a regular expression cannot be compiled here')
  const { output, types } = frame.program
  const name = output.declare(
    `${frame.file.package.name}$${frame.label}$regexp`,
    `const ${SELF} = /* @__PURE__ */ std.regexpMustCompile(${source.code})`,
  )
  return {
    type: pointerTo(types.library('regexp', 'Regexp')),
    code: name,
    pattern: source.constant,
    isFixed: true,
    isGlobal: true,
    isStable: true,
  }
}

/** A native expression spares a bundle re2js. */
function matches(frame: Frame, expression: Value, subject: Value): Value {
  const native = expression.pattern === undefined ? undefined : nativeRegExp(expression.pattern)
  const label = expression.code.includes('$')
    ? expression.code.replace(/\$regexp.*/, '')
    : `${frame.file.package.name}$${expression.code}`
  const code = native
    ? frame.program.output.declare(
        label.includes('$') ? label : `${label}$pattern`,
        `const ${SELF} = ${native.literal}`,
      )
    : expression.code
  return std('regexpMatchString', BOOL, [{ ...expression, code }, subject])
}

/** `json.Unmarshal` into a variable that takes any JSON, or any object. It asks whether text is JSON. */
const unmarshal: Special = (frame, { args: [data, target] }) => {
  const type = target && pointee(target.type)
  const isObject = type?.kind === 'map' && type.key.kind === 'string' && type.elem.kind === 'any'
  const kind =
    type?.text === 'json.RawMessage'
      ? 'text'
      : isObject
        ? 'object'
        : type?.kind === 'any'
          ? 'value'
          : undefined
  if (!data || !kind || !target!.variable || target!.path) return undefined
  frame.flow.values.set(
    target!.variable,
    forgotten({ ...target!, type: type! }, 'what json.Unmarshal gives is not translated'),
  )
  return std('jsonError', ERROR, [data, text(kind)], { pending: data.path ?? data.about ?? frame.blame })
}

const SPECIALS: Readonly<Record<string, Special>> = {
  'errors.New': (frame, { args }) =>
    failure(
      frame,
      args.flatMap((arg) => wordsOf(arg)),
    ),
  'errors.Join': joinErrors,
  'errors.Is': () => unknown('errors.Is is not translated', BOOL),
  'fmt.Errorf': (frame, { args, spreads }) => failure(frame, sprintf(args, spreads).words!),
  'fmt.Sprintf': (_, { args, spreads }) => sprintf(args, spreads),
  'fmt.Sprint': (_, { args }) =>
    args.length === 1
      ? sprintf([text('%v'), ...args], false)
      : unknown('this use of Sprint is not translated', STRING),
  'go.uber.org/multierr.Append': joinErrors,
  'go.uber.org/multierr.Combine': joinErrors,
  'encoding/json.Unmarshal': unmarshal,
  // The complaints in a list of messages are issues of their own.
  'strings.Join': (_, { args: [list] }) =>
    list && isErrorList(list.type)
      ? { ...unknown('a message is used as text', STRING), words: wordsOf(list) }
      : undefined,
  'time.Now': (frame) => ({ ...NOW, type: frame.program.types.library('time', 'Time') }),
  'regexp.MustCompile': (frame, { args }) => compiled(frame, args[0]),
  'regexp.MatchString'(frame, { args: [source, subject] }) {
    const expression =
      typeof source?.constant === 'string' && nativeRegExp(source.constant)
        ? compiled(frame, source)
        : undefined
    return expression && subject && tuple([matches(frame, expression, subject), nil(ERROR)])
  },
  'github.com/samber/lo.ToPtr': (_, { args: [value] }) =>
    value && address({ ...value, variable: undefined, isUntyped: false }),
  'github.com/samber/lo.FromPtr': (frame, { args: [value] }) =>
    value?.type.kind === 'pointer' && value.type.isAddress ? dereference(frame, value) : undefined,
}

/** What is taken not to write to its arguments: these packages, and names that only ask. */
const PURE_PACKAGE =
  /^(?:fmt|log|log\/slog|reflect|strings|bytes|errors|os|path\/filepath|unicode\/\w+|go\.uber\.org\/zap|github\.com\/samber\/(?:lo|mo))$/
const ONLY_READS =
  /^(?:Valid|Is[A-Z]|Has|Check|Equal|DeepEqual|Compare|Contains|Match|Marshal|Verify|Len|Get|Parse|String|Error|Warn|Info|Debug|Print|Field$|Var$|Struct|New)/

/** A step hands on only the keys that are read, and an embedded struct's are among the outer struct's. */
function readAll({ fields, read }: Shape): void {
  for (const field of fields.filter(({ missing }) => !missing)) {
    read.add(field)
    const inner = pointee(field.type())
    if (field.key === undefined && inner.kind === 'struct') readAll(inner.shape)
  }
}

/** `validate.Struct(x)`. Where the schema checks these tags already, nothing else matters if they fail. */
function runsTags(frame: Frame, { name, receiver }: OutsideCallee, { args }: Call): Value | undefined {
  const target = args.at(-1)
  const struct = target && pointee(target.type)
  if (!receiver?.unknown || !/^Struct(?:Ctx)?$/.test(name) || struct?.kind !== 'struct' || target!.unknown)
    return undefined
  const { path, code, about } = target!
  if (path && frame.isReached && tagsReach(path)) return (frame.tagged.push(path), nil(ERROR))
  const { schema, label, id } = struct.shape
  if (!schema || struct.lost)
    return unknown('the validator runs on a value that Go has made or changed', ERROR)
  const key = `${label.replace(/\W/g, '_')}${[...frame.program.schemas].some(([name, other]) => name === label && other !== schema) ? id : ''}`
  frame.program.schemas.set(key, schema)
  if (!path?.at(-1)?.key) readAll(struct.shape)
  return {
    type: ERROR,
    code: `std.tagErrors('${key}', ${code})`,
    pending: path ?? frame.blame,
    about: path ?? about,
  }
}

export function outsideCall(frame: Frame, callee: OutsideCallee, call: Call, reason: string): Value {
  const { path, name, receiver } = callee
  const key = `${path}.${name}`
  if (receiver?.pattern !== undefined) {
    const [subject] = call.args
    if (name === 'String') return text(receiver.pattern)
    if (name === 'MatchString' && subject) return matches(frame, receiver, subject)
    if (name === 'Match' && subject) return matches(frame, receiver, std('stringOfBytes', STRING, [subject]))
  }
  // As in `validator.Func(f)`.
  if (
    !receiver &&
    /Func(?:Ctx)?$/.test(name) &&
    call.args.length === 1 &&
    call.args[0]!.callee &&
    /validator/.test(path)
  )
    return call.args[0]!
  if (receiver?.type.kind === 'error' && name === 'Error')
    return { ...unknown('the text of an error is not translated', STRING), words: wordsOf(receiver) }
  const known =
    (!receiver && Object.hasOwn(SPECIALS, key) ? SPECIALS[key]!(frame, call) : undefined) ??
    reflectCall(frame, callee, call) ??
    optionCall(frame, callee, call) ??
    libraryCall(frame, callee, call) ??
    runsTags(frame, callee, call) ??
    outsideError(frame, callee, call.args)
  if (known) return known

  const args = [...(receiver ? [receiver] : []), ...call.args]
  const onlyReads = (PURE_PACKAGE.test(path) || ONLY_READS.test(name)) && !/[sS]can/.test(name)
  // The address of a local variable is passed so that it can be filled.
  frame.handOver(
    args,
    call.node,
    reason,
    ({ type, path }) => !onlyReads || (type.kind === 'pointer' && type.isAddress === true && !path),
  )
  const isLibrary = frame.program.packages.library(path) !== undefined
  const said = isLibrary
    ? `${receiver ? pointee(receiver.type).text : path}.${name} is not translated`
    : reason
  return { ...unknown(said), about: aboutOf(args) }
}
