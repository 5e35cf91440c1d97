import { BROKEN, DONE, INNER_FAILED, NULL, UNDEFINED } from '../core/constants.js'
import { nested } from '../core/context.js'
import { issueOf } from '../core/decoder.js'
import type { Def, Fault, Run } from '../core/description.js'
import { labelled } from '../core/fault.js'
import { markUnprovenAt } from '../core/narrowing.js'
import { holdsEntries } from '../core/value-type.js'
import { entriesFault, missingFault } from '../core/wrong-type.js'
import { lend, placeFindings, placeIssues } from './runtime.js'
import type { Sink, Site, Value } from './site.js'
import { lines, type Unit } from './unit.js'

/** A sink of its own, and the code that declares it. The code that reports to it goes in a block labelled `exit`. */
export function openSink(unit: Unit, form: Sink['form'], limit = '1'): [declaration: string, sink: Sink] {
  const sink = { form, limit, list: unit.name('list'), count: unit.name('count'), exit: unit.name('exit') }
  return [`let ${sink.list}, ${sink.count} = 0;`, sink]
}

const keysOf = ({ unit, path }: Site): string[] =>
  path.map((key) => (typeof key === 'string' ? unit.constant(key) : key.variable))

/** A new issue for each failure, as the interpreter gives, so that a caller may change it. */
function issueAt(site: Site, fault: Fault): string {
  const { unit } = site
  if (fault.say) return unit.call(issueOf, findingAt(site, fault))
  const parts = Object.entries(issueOf(fault)).map(
    ([name, part]) => `${name}: ${name === 'path' ? `[${keysOf(site).join(', ')}]` : unit.constant(part)}`,
  )
  return `{ ${parts.join(', ')} }`
}

function findingAt(site: Site, fault: Fault): string {
  const { unit, path } = site
  if (path.every((key) => typeof key === 'string')) {
    return unit.constant(nested(path, fault))
  }
  return keysOf(site).reduceRight((inner, key) => `{ key: ${key}, inner: ${inner} }`, unit.constant(fault))
}

const giveUp = ({ exit }: Sink): string => `break ${exit};`

/** Reports a fault, or the first of the `others` whose condition holds, and leaves the sink's block at the limit. */
export function reportFault(site: Site, fault: Fault, ...others: { when: string; fault: Fault }[]): string {
  const { form, list, count, limit, exit } = site.sink
  if (form === 'verdict') return giveUp(site.sink)
  const entryAt = form === 'issues' ? issueAt : findingAt
  const entry =
    others.map((other) => `${other.when} ? ${entryAt(site, other.fault)} : `).join('') + entryAt(site, fault)
  return `if ((${count} = (${list} ??= []).push(${entry})) >= ${limit}) break ${exit};`
}

/** Marks the value here as unproven. Only the interpreter reads such marks, so only its findings get them. */
export const unproven = ({ unit, sink, path }: Site): string | false =>
  sink.form === 'findings' && `${unit.call(markUnprovenAt, sink.list, `${path.length}`)};`

/** Sets the status of a value that has failed. Under a verdict that code is never reached. */
export const afterFailure = (site: Site, value: Value, bits: number): string =>
  site.sink.form === 'verdict' ? '' : value.status.set(bits)

/** Leaves a value without an output. */
export const discard = (site: Site, value: Value): string =>
  site.sink.form === 'verdict' ? '' : `${value.status.set(BROKEN | DONE)} ${value.name} = undefined;`

/** Refuses an input of the wrong type. */
export function refuse(def: Def, value: Value, site: Site): string {
  const wrong = labelled(def.fault, def)
  const missing = { when: `${value.name} === undefined`, fault: missingFault(wrong, def) }
  const entries = { when: site.unit.call(holdsEntries, value.name), fault: entriesFault(wrong, def) }
  const others = entries.fault === wrong ? [missing] : [missing, entries]
  return lines(reportFault(site, wrong, ...others), discard(site, value))
}

/** Runs a statement that uses `ctx`, and takes over what it reported. */
export function withContext(site: Site, statement: string): string {
  const { unit, sink, depth } = site
  const { form, list, count, limit, exit } = sink
  const place = form === 'issues' ? placeIssues : placeFindings
  return lines(
    `ctx = ${unit.call(lend, 'ctx', `${list} ??= []`, limit, `room - ${depth}`, unit.constant(unit.defaultOptions))};`,
    statement,
    form === 'verdict'
      ? `if (ctx.halted) { ${giveUp(sink)} }`
      : lines(
          `if (${list}.length > ${count}) {`,
          `${unit.call(place, 'ctx', count, `[${keysOf(site).join(', ')}]`)};`,
          `${count} = ${list}.length;`,
          `if (ctx.halted) break ${exit};`,
          '}',
        ),
  )
}

/** Passes the value through a function that works as the interpreter's runners do. */
export function handOver(run: Run, value: Value, site: Site): string {
  const { name, status } = value
  value.nil = UNDEFINED | NULL
  return lines(
    withContext(site, `${name} = ${site.unit.call(run, name, 'ctx')};`),
    site.sink.form !== 'verdict' &&
      `if (ctx.unfit > 0) { ${status.set(BROKEN)} if ((${name} = ${name}.partial) === undefined) ${status.set(DONE)} }`,
  )
}

/** Takes the output of another schema, which ran on a copy of this value's variable. */
export function takeOver(inner: Value, value: Value): string {
  const { name, status } = value
  const isBroken = inner.status.has(BROKEN)
  value.nil |= inner.nil
  return lines(
    `${name} = ${inner.name};`,
    isBroken && `if (${isBroken}) { ${status.set(BROKEN)} if (${name} === undefined) ${status.set(DONE)} }`,
  )
}

/** Runs code that may report, and notes in the status whether it did. */
export function noticingFailures(value: Value, site: Site, code: string): string {
  const { form, count } = site.sink
  if (form === 'verdict') return code
  const before = site.unit.name('before')
  return lines(
    `const ${before} = ${count};`,
    code,
    `if (${count} > ${before}) ${value.status.set(INNER_FAILED)}`,
  )
}
