import type { Edge as Options } from '../../../../src/entity/index.js'
import type { Place } from '../../workspace/text.js'
import { Builder } from './builder.js'
import type { Gaps } from './gaps.js'
import { is, type Link, textOf, type Value } from '../../analysis/values.js'

export interface Edge {
  readonly name: string
  readonly place: Place
  /** What `to` or `from` takes. Linking adds the names of columns and tables. */
  readonly options: { -readonly [Key in keyof Options]: Options[Key] }
  /** From `StorageKey`. */
  readonly storage: {
    table?: string | undefined
    columns?: readonly string[] | undefined
    symbols?: readonly string[] | undefined
  }
  /** `NO ACTION` was asked for, which is what a required edge gets anyway. */
  readonly isNoAction?: boolean
  /** The edge schema, and the name of the edge to its rows. */
  readonly through?: { readonly name: string; readonly target: string } | undefined
  readonly gaps: Gaps
}

const ON_DELETE: Readonly<Record<string, Options['onDelete']>> = {
  CASCADE: 'cascade',
  'SET NULL': 'set null',
  RESTRICT: 'restrict',
  'NO ACTION': 'restrict',
}

const schemaNamed = (value: Value | undefined): string | undefined =>
  is(value, 'type') && value.type.kind === 'named' ? value.type.declaration.name : undefined

function storageOf(builder: Builder): Edge['storage'] {
  const storage: Edge['storage'] = {}
  for (const { value } of builder.takeAll('StorageKey').flatMap(({ args = [] }) => args)) {
    const [link] = is(value, 'outside') ? value.links : []
    const names = link && builder.texts([link])
    if (!link || !names)
      builder.gaps.unread(
        link?.args?.[0]?.value ?? value,
        builder.place,
        'StorageKey',
        'the edge may look in the wrong place',
      )
    else if (link.name === 'Table') storage.table = names[0]
    else if (/^Columns?$/.test(link.name)) storage.columns = names
    else if (/^Symbols?$/.test(link.name)) storage.symbols = names
    else builder.gaps.note(link.place, `edge.${link.name}`)
  }
  return storage
}

function edgeOf(builder: Builder, name: string, target: string, ref: string | undefined): Edge {
  const { gaps, place } = builder
  const action = builder.annotations.take<string>('OnDelete')
  // ent reads the action on the `To` edge only.
  const onDelete = action === undefined || ref !== undefined ? undefined : ON_DELETE[action]
  if (action !== undefined && !ON_DELETE[action]) gaps.note(place, `ON DELETE ${action}`)
  const [throughName, throughType] = builder.take('Through')?.args?.map(({ value }) => value) ?? []
  const options = {
    target,
    ref,
    unique: builder.has('Unique') || undefined,
    required: builder.has('Required') || undefined,
    immutable: builder.has('Immutable') || undefined,
    field: builder.text('Field'),
    onDelete,
    comment: builder.text('Comment'),
  } as Edge['options']
  const storage = storageOf(builder)
  builder.finish()
  const through =
    throughType === undefined
      ? undefined
      : { name: textOf(throughName) ?? '', target: schemaNamed(throughType) ?? '' }
  return { name, place, options, storage, isNoAction: action === 'NO ACTION', through, gaps }
}

/** One edge, or two for `edge.To(...).From(...)`. None if it cannot be read, which `gaps` is then told. */
export function readEdges(links: readonly Link[], gaps: Gaps): Edge[] {
  const split = links.findIndex(({ name }, i) => i > 0 && name === 'From')
  const first = new Builder(split < 0 ? links : links.slice(0, split))
  const back = split < 0 ? undefined : new Builder(links.slice(split))
  const [given, type] = first.start.args?.map(({ value }) => value) ?? []
  const [name, target, backName] = [textOf(given), schemaNamed(type), textOf(back?.start.args?.[0]?.value)]
  if (name === undefined || target === undefined || (back && backName === undefined)) {
    gaps.unread(
      name === undefined ? given : type,
      first.place,
      "an edge's name or target",
      'the edge is left out',
    )
    return []
  }
  const edge = edgeOf(
    first,
    name,
    target,
    first.start.name === 'From' ? (first.text('Ref') ?? '') : undefined,
  )
  return back ? [edge, edgeOf(back, backName!, target, name)] : [edge]
}
