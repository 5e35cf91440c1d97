import { BROKEN, DONE, NULL, SKIP_FILTERS, SKIP_RULES, UNDEFINED } from '../core/constants.js'
import type { Def } from '../core/description.js'
import { allNodes } from '../core/walk.js'
import { baseOf, isClosed, isKnownStep, stepsNeedOutput, traitsOf } from './analysis.js'
import { plainTestOf, writeBase } from './bases.js'
import { handOver, noticingFailures } from './failure.js'
import { mixedRunnerOf } from './mixed.js'
import { declare, type Field, type Site, type Value } from './site.js'
import { writeStep } from './branches.js'
import { lines, onlyIf, Unsupported } from './unit.js'

/** V8 does not optimise a very long function, so beyond this weight a container gets a function of its own. */
const COMFORTABLE_WEIGHT = 200
/** For what cannot be split off: an object of very many fields, or containers that read other fields. */
const MAX_WEIGHT = 1000

/** The nil inputs that skip the base, each with the index of the step where it joins. */
function joinsOf({ undefinedAt, nullAt, zero }: Def): { input: string; bit: number; at: number }[] {
  const isReplaced = (bit: number, input: unknown): boolean =>
    Boolean(zero && zero.when & bit && zero.input !== input)
  return [
    ...(undefinedAt === undefined || isReplaced(UNDEFINED, undefined)
      ? []
      : [{ input: 'undefined', bit: UNDEFINED, at: undefinedAt }]),
    ...(nullAt === undefined || isReplaced(NULL, null) ? [] : [{ input: 'null', bit: NULL, at: nullAt }]),
  ]
}

function writeZero({ zero }: Def, { name }: Value, { unit }: Site): string {
  if (!zero?.when) return ''
  const tests = [zero.when & UNDEFINED && `${name} === undefined`, zero.when & NULL && `${name} === null`]
  return `if (${tests.filter(Boolean).join(' || ')}) ${name} = ${unit.constant(zero.input)};`
}

/** The compiled form of the interpreter's `pipeline`. */
function writePipeline(def: Def, value: Value, site: Site, field?: Field): string {
  const { unit } = site
  const { name, status } = value
  const joins = joinsOf(def)
  const skipping = joins.filter(({ at }) => at > 0)
  const input = skipping.length > 0 ? unit.name('input') : name
  const ownSite = { ...site, wanted: site.wanted || stepsNeedOutput(def) }

  const base = writeBase(def, value, ownSite)
  const canFailInside = def.steps.length > 0 && !['leaf', 'reader', 'decoded'].includes(baseOf(def))
  const plainTest = plainTestOf(def, value, site)
  const opening = lines(
    writeZero(def, value, site),
    skipping.length > 0 && `${input} = ${name};`,
    ...skipping.map((join) => `if (${input} === ${join.input}) ${status.set(SKIP_FILTERS | SKIP_RULES)}`),
    onlyIf(
      joins.map((join) => `${name} !== ${join.input}`),
      canFailInside ? noticingFailures(value, site, base) : base,
    ),
  )
  const code = [
    skipping.length > 0 && `let ${input} = 0;`,
    plainTest ? `if (!(${plainTest})) {\n${opening}\n}` : opening,
  ]
  for (const { bit } of joins) value.nil |= bit

  def.steps.forEach((node, index) => {
    if (field) field.running = { value, step: index }
    code.push(writeStep(node, def, value, ownSite))
    for (const join of skipping.filter(({ at }) => at === index + 1)) {
      code.push(`if (${input} === ${join.input}) { ${status.clear(SKIP_FILTERS | SKIP_RULES | DONE)} }`)
    }
    if (skipping.every(({ at }) => at <= index + 1)) status.possible &= ~(SKIP_FILTERS | SKIP_RULES)
  })
  // Of a finished value, only this matters.
  status.possible &= BROKEN
  return lines(...code)
}

function writeInPlace(def: Def, input: string, site: Site, field?: Field): [code: string, value: Value] {
  const nodes = allNodes(def.steps)
  if (def.around || !nodes.every(isKnownStep)) throw new Unsupported()
  site.unit.weight += 1 + nodes.length
  if (def.children.length > MAX_WEIGHT || (site.unit.weight > MAX_WEIGHT && !isClosed(def)))
    throw new Unsupported()
  const [declaration, value] = declare(site.unit, input)
  return [lines(declaration, writePipeline(def, value, site, field)), value]
}

export function writeValue(def: Def, input: string, site: Site, field?: Field): [code: string, value: Value] {
  if (!isClosed(def)) return writeInPlace(def, input, site, field)
  const { unit } = site
  const { weight } = unit
  const isTooHeavy =
    def !== unit.root && def.children.length > 0 && weight + traitsOf(def).weight > COMFORTABLE_WEIGHT
  try {
    if (!isTooHeavy) return writeInPlace(def, input, site, field)
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error
  }
  unit.weight = weight
  const [declaration, value] = declare(unit, input)
  return [
    lines(
      declaration,
      handOver(isTooHeavy ? unit.compiler.runnerOf(def) : mixedRunnerOf(def, unit.compiler), value, site),
    ),
    value,
  ]
}
