import { BROKEN, DEFAULT_MAX_ISSUES, SILENT } from '../core/constants.js'
import { isUnfit } from '../core/context.js'
import type { Def } from '../core/description.js'
import { pathsInto } from '../core/fields/reads.js'
import { holdsMuch } from '../core/measure.js'
import { narrowsInside } from '../core/narrowing.js'
import type { FieldPath } from '../core/nodes.js'
import { dig, targetOf, viewOf } from '../core/fields/path.js'
import { previewFor } from '../core/fields/plan.js'
import { changesValue } from '../core/fields/preview.js'
import { traitsOf } from './analysis.js'
import { openSink } from './failure.js'
import { type Entry, writeEntries } from './object.js'
import { declare, type OpenObject, marked, type Site, type Value } from './site.js'
import { lines, type Unit, Unsupported } from './unit.js'

/** Decodes a later field without its rules, before the current one. */
function writePreview(frame: OpenObject, slot: number): Value {
  const { def, site, inputs } = frame
  const { unit } = site
  const preview = previewFor(def.children[slot]!, pathsInto(def)[slot]!)
  if (!preview || !traitsOf(preview).isInert) throw new Unsupported()
  const [opening, sink] = openSink(unit, 'findings', `(ctx?.options.maxIssues ?? ${DEFAULT_MAX_ISSUES}) + 1`)
  const aside: Site = { unit, sink, path: [], depth: site.depth + 1, wanted: true }
  const [code, result] = site.unit.compiler.writeValue(preview, inputs[slot]!, aside)
  const [declaration, value] = declare(unit, 'undefined')
  value.nil = result.nil
  frame.previews.push(
    lines(declaration, value.status.set(BROKEN), opening, `${sink.exit}: {`, code),
    `${value.name} = ${result.name}; ${value.status.name} = ${result.status.name};\n}`,
  )
  return value
}

/** The value that a field shows, or nothing for a container that the reader is inside. */
function shownBy(frame: OpenObject, slot: number): Value | undefined {
  const field = frame.fields[slot]!
  if (slot !== frame.current) return (field.value ??= writePreview(frame, slot))
  if (field.running && changesValue(frame.def.children[slot]!.steps.slice(field.running.step)))
    throw new Unsupported()
  return field.running?.value
}

/** Code that leaves another field's value in `target`, and the test of whether that has the wrong type. */
interface Read {
  readonly code: string
  readonly isUnfit: string | false
}

function readField(unit: Unit, frame: OpenObject, [key, ...rest]: readonly string[], target: string): Read {
  const slot = frame.def.keys.indexOf(key!)
  if (slot < 0) return { code: '', isUnfit: 'true' }
  const value = shownBy(frame, slot)
  if (!value) {
    const { inner } = frame.fields[slot]!
    return inner ? readField(unit, inner, rest, target) : { code: '', isUnfit: 'true' }
  }
  if (rest.length === 0) return { code: `${target} = ${value.name};`, isUnfit: value.status.has(BROKEN) }
  const found = unit.call(dig, marked(unit, value), unit.constant(rest), '0')
  return { code: `${target} = ${found};`, isUnfit: unit.call(isUnfit, target) }
}

function readObject(unit: Unit, frame: OpenObject, target: string): Read {
  const entries = frame.def.keys.flatMap((key, slot): Entry[] => {
    const value = shownBy(frame, slot)
    return value ? [[key, value]] : []
  })
  const broken = entries.flatMap(([, { status }]) => status.has(BROKEN) || [])
  return { code: writeEntries(unit, target, entries), isUnfit: broken.join(' || ') || false }
}

function frameOf({ up }: FieldPath, site: Site): OpenObject {
  let frame = site.frame!
  while (up-- > 0) frame = frame.site.frame!
  return frame
}

export const targetsOf = (paths: readonly FieldPath[], site: Site): (Def | undefined)[] =>
  paths.map((path) => targetOf(frameOf(path, site).def, path, 'a rule', true))

/** Reads other fields, and runs the code of `use` unless one of them has the wrong type. */
export function withOthers(
  paths: readonly FieldPath[],
  value: Value,
  site: Site,
  use: (others: string[], targets: (Def | undefined)[]) => string,
): string {
  const { unit } = site
  const done = unit.name('done')
  const others = paths.map(() => unit.name('other'))
  const targets = targetsOf(paths, site)
  const reads = paths.map((path, i) => {
    const frame = frameOf(path, site)
    // Only the interpreter knows whether a field has passed its narrowing rules.
    const field = frame.def.children[frame.def.keys.indexOf(path.keys[0]!)]
    if (path.forCallback && field && narrowsInside(field)) throw new Unsupported()
    const [other, isWhole] = [others[i]!, path.keys.length === 0]
    const { code, isUnfit } = isWhole
      ? readObject(unit, frame, other)
      : readField(unit, frame, path.keys, other)
    const view = viewOf(path, targets[i])
    return lines(
      `let ${other};`,
      code,
      isUnfit && `if (${isUnfit}) { ${value.status.set(SILENT)} break ${done}; }`,
      view && `${other} = ${unit.call(view, other, unit.contextFor(other, holdsMuch))};`,
    )
  })
  return lines(`${done}: {`, ...reads, use(others, targets), '}')
}
