import { Call, Named, Piped, Thunk } from '../../go/recipe.js'
import type { KeyNotes } from '../readers/structs/builder.js'
import { type Definition, isPlainObject, Reference, Snippet } from '../readers/structs/definition.js'
import type { Imports } from './imports.js'
import type { Names } from './names.js'
import { INDENT, literalKey, markLines, primitiveText } from '../../typescript/text.js'

const WIDTH = 110

/** `pipe` has typed overloads for only so many steps. */
const MAX_STEPS = 16

/** Parts in brackets: on one line where they fit, and else one to a line. */
interface Group {
  readonly open: string
  readonly items: readonly Item[]
  readonly close: string
  readonly padding?: string
  readonly alwaysBreaks?: boolean
}

interface Item {
  readonly comments?: readonly string[]
  readonly layout: Layout
}

/** Text and groups, one after another. */
export type Layout = readonly (string | Group)[]

const group = (open: string, layouts: readonly Layout[], close: string): Group => ({
  open,
  items: layouts.map((layout) => ({ layout })),
  close,
})

/** `undefined` for what cannot stand on one line. */
function oneLine(layout: Layout): string | undefined {
  const parts = layout.map((part) => {
    if (typeof part === 'string') return part
    const { open, items, close, padding = '', alwaysBreaks } = part
    if (items.length === 0) return open + close
    const texts = alwaysBreaks ? [undefined] : items.map((item) => oneLine(item.layout))
    return texts.includes(undefined) ? undefined : open + padding + texts.join(', ') + padding + close
  })
  return parts.includes(undefined) ? undefined : parts.join('')
}

/** The text of a layout that starts a line, after `indent`. */
export function render(layout: Layout, indent = ''): string {
  let text = ''
  for (const part of layout) {
    const flat = oneLine([part])
    const column = text.includes('\n') ? text.length - text.lastIndexOf('\n') : indent.length + text.length
    if (
      typeof part === 'string' ||
      part.items.length === 0 ||
      (flat !== undefined && column + flat.length < WIDTH)
    ) {
      text += flat
      continue
    }
    const inner = indent + INDENT
    const lines = part.items.flatMap(({ comments = [], layout }) => [
      ...comments,
      `${render(layout, inner)},`,
    ])
    text += `${part.open}\n${lines.map((line) => `${inner}${line}\n`).join('')}${indent}${part.close}`
  }
  return text
}

/** Lays out recipes as the TypeScript that makes the same schemas. */
export class Expressions {
  constructor(
    private readonly names: Names,
    private readonly imports: Imports,
    /** The definitions that have a second schema, without their methods. */
    private readonly split: ReadonlySet<Definition>,
  ) {}

  nameOf = ({ definition, isWhole }: Reference): string =>
    this.names.of(definition) + (!isWhole && this.split.has(definition) ? '$Part' : '')

  /** With `keys`, the recipe is that of a struct, whose fields get a line each. */
  of(part: unknown, keys?: ReadonlyMap<string, KeyNotes>, user?: unknown): Layout {
    if (part instanceof Reference) return [this.nameOf(part)]
    if (part instanceof Snippet) return [part.name]
    if (part instanceof Named) return [this.imports.custom(part, user)]
    if (part instanceof Thunk) return ['() => ', ...this.of(part.body)]
    if (part instanceof Call) return this.call(part, keys)
    if (part instanceof Piped) {
      const steps = part.steps.map((step) => this.of(step))
      const pipes = Array.from({ length: Math.ceil(steps.length / MAX_STEPS) }, (_, i) =>
        group('.pipe(', steps.slice(i * MAX_STEPS, (i + 1) * MAX_STEPS), ')'),
      )
      return [...this.of(part.schema, keys), ...pipes]
    }
    if (Array.isArray(part))
      return [
        group(
          '[',
          part.map((item) => this.of(item)),
          ']',
        ),
      ]
    if (isPlainObject(part)) return [this.object(part, keys)]
    if (
      typeof part === 'function' ||
      (typeof part === 'object' && part !== null && !(part instanceof RegExp))
    )
      throw new TypeError('a recipe holds a value that cannot be printed')
    return [primitiveText(part)]
  }

  private call({ combinator, args }: Call, keys?: ReadonlyMap<string, KeyNotes>): Layout {
    const callee = `${this.imports.combinator(combinator)}(`
    const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1)
    const layouts = given.map((arg, i) => this.of(arg, i === 0 ? keys : undefined, combinator))
    // Objects hug the brackets of their call.
    if (given.length === 0 || !given.every(isPlainObject)) return [group(callee, layouts, ')')]
    return [callee, ...layouts.flatMap((layout, i) => (i === 0 ? layout : [', ', ...layout])), ')']
  }

  private object(object: Record<string, unknown>, keys?: ReadonlyMap<string, KeyNotes>): Group {
    const items = Object.entries(object)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => ({
        comments: markLines(keys?.get(key)?.marks ?? []),
        layout: [`${literalKey(key)}: `, ...this.of(value)],
      }))
    return { open: '{', items, close: '}', padding: ' ', alwaysBreaks: keys !== undefined }
  }
}
