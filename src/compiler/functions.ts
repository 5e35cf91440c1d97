import { BROKEN, DEFAULT_MAX_DEPTH, DEFAULT_MAX_ISSUES, FAILED, INNER_FAILED } from '../core/constants.js'
import { unfit } from '../core/context.js'
import { acceptorOf, contextOf, decoderOf, failureOf } from '../core/decoder.js'
import type { Accept, Decode, Def, Run } from '../core/description.js'
import { runnerOf } from '../core/interpreter.js'
import { callsBack, narrowsInside } from '../core/narrowing.js'
import { holdsLazy, reachable } from '../core/walk.js'
import { isClosed, traitsOf } from './analysis.js'
import { openSink } from './failure.js'
import { standIn } from './mixed.js'
import { lend } from './runtime.js'
import type { Sink, Value } from './site.js'
import { type Compiler, lines, Unit } from './unit.js'
import { writeValue } from './value.js'

// A generated function counts no levels: it checks once that there is room for all of its containers, and leaves the
// input to the interpreter if not.

/** The condition on which the interpreter takes over. Only it keeps callbacks from unproven values when all errors are wanted. */
function handsBack(def: Def): string {
  const mustHoldBack =
    narrowsInside(def) && reachable(def).some((part) => part.steps.some(callsBack) && narrowsInside(part))
  return `room < ${traitsOf(def).depth}${mustHoldBack ? ' || blocking === 0' : ''}`
}

/** A generated function's stack frame grows with its schema. Below this many levels, a recursion is interpreted. */
const COMPILED_LEVELS = 32

function writeRoot(unit: Unit, sink: Sink, succeed: (value: Value) => string, wanted = true): string {
  const site = { unit, sink, path: [], depth: 0, wanted }
  const [code, value] = writeValue(unit.root, 'input', site)
  return lines(`${sink.exit}: {`, code, succeed(value), '}')
}

function generateRunner(def: Def): Run {
  const unit = new Unit(compiler, def)
  const sink: Sink = { form: 'findings', list: 'findings', count: 'count', limit: 'limit', exit: 'exit' }
  const restore = `${unit.call(lend, 'ctx', 'findings', 'limit', 'room')}.unfit = unfit;`
  const succeed = ({ name, status }: Value): string =>
    `${restore} return ${status.has(BROKEN)} ? ${unit.call(unfit, 'ctx', name)} : ${name};`
  const body = lines(
    'let { findings, limit, room, blocking, unfit } = ctx, count = findings.length;',
    `const isDeep = (ctx.options.maxDepth ?? ${DEFAULT_MAX_DEPTH}) - room > ${COMPILED_LEVELS};`,
    `if (${handsBack(def)} || ctx.halted || isDeep) return ${unit.call(runnerOf(def), 'input', 'ctx')};`,
    writeRoot(unit, sink, succeed),
    `${restore} ctx.halted = true; return ${unit.call(unfit, 'ctx')};`,
  )
  return unit.build('compiledRun', 'input, ctx', body)
}

const runners = /* @__PURE__ */ new WeakMap<Def, Run>()

/** The code is written on first use. */
function compiledRunnerOf(def: Def): Run {
  let run: Run | undefined
  if (!runners.has(def)) runners.set(def, (input, ctx) => (run ??= generateRunner(def))(input, ctx))
  return runners.get(def)!
}

const compiler: Compiler = { writeValue, runnerOf: compiledRunnerOf }

/** The interpreter's root sets up bound options and recursion, and serves a path `.` that no object encloses. */
const needsInterpretedRoot = (def: Def): boolean =>
  def.options !== undefined || !isClosed(def) || holdsLazy(def)

/** Without options there is no context until a step asks for one. */
const writeSettings = (unit: Unit, interpreted: Decode | Accept): string =>
  lines(
    `let ctx, limit = ${DEFAULT_MAX_ISSUES + 1}, room = ${DEFAULT_MAX_DEPTH}, blocking = ${FAILED | INNER_FAILED};`,
    `if (options != null) ({ limit, room, blocking } = ctx = ${unit.call(contextOf, 'options')});`,
    `if (${handsBack(unit.root)}) return ${unit.call(interpreted, 'input', 'options')};`,
  )

function generateReporter(def: Def, interpreted: Decode): Decode {
  const unit = new Unit(compiler, def)
  const [opening, sink] = openSink(unit, 'issues', 'limit')
  const succeed = ({ name }: Value): string =>
    `return ${sink.count} === 0 ? { _tag: 'Right', right: ${name} } : { _tag: 'Left', left: ${sink.list} };`
  const body = lines(
    writeSettings(unit, interpreted),
    opening,
    writeRoot(unit, sink, succeed),
    `return ${unit.call(failureOf, sink.list, `ctx ?? ${unit.call(contextOf)}`)};`,
  )
  return unit.build('compiledDecode', 'input, options', body)
}

/** Decodes valid input, and starts again with `report` at the first failure. It is small enough for V8 to inline. */
function generateOptimist(def: Def, report: Decode): Decode {
  const unit = new Unit(compiler, def)
  const [opening, sink] = openSink(unit, 'verdict')
  const body = lines(
    `let ctx, room = ${DEFAULT_MAX_DEPTH}, blocking = ${FAILED | INNER_FAILED};`,
    opening,
    `if (options === undefined) ${writeRoot(unit, sink, ({ name }) => `return { _tag: 'Right', right: ${name} };`)}`,
    `return ${unit.call(report, 'input', 'options')};`,
  )
  return unit.build('compiledDecode', 'input, options', body)
}

/** Beyond this weight V8 inlines neither function. */
const INLINED_WEIGHT = 16

export function generateDecoder(def: Def, interpreted: Decode): Decode {
  if (needsInterpretedRoot(def)) return decoderOf(standIn(def, compiler))
  const report = generateReporter(def, interpreted)
  const { isInert, weight } = traitsOf(def)
  return isInert && weight <= INLINED_WEIGHT ? generateOptimist(def, report) : report
}

export function generateGuard(def: Def, interpreted: Accept): Accept {
  if (needsInterpretedRoot(def)) return acceptorOf(decoderOf(standIn(def, compiler)))
  const unit = new Unit(compiler, def, { errors: 'first' })
  const [opening, sink] = openSink(unit, 'verdict')
  const body = lines(
    writeSettings(unit, interpreted),
    opening,
    writeRoot(unit, sink, () => 'return true;', false),
    'return false;',
  )
  return unit.build('compiledIs', 'input, options', body)
}
