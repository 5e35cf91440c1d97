// Breaks text into lines. It knows nothing of TypeScript.

import { INDENT } from './text.js'

const WIDTH = 110

/** What stands before, between and after the items of a group. A line break in text keeps the indentation. */
export type Marks = readonly [open: string, separator: string, close: string]

/** Items that stand on one line where they fit, and are indented otherwise. */
interface Group {
  readonly items: readonly Layout[]
  readonly flat: Marks | undefined
  readonly broken: Marks
  readonly width: number
}

export type Layout = string | Group | readonly Layout[]

function widthOf(layout: Layout): number {
  if (typeof layout === 'string') return layout.includes('\n') ? Infinity : layout.length
  return 'width' in layout ? layout.width : layout.reduce((sum: number, part) => sum + widthOf(part), 0)
}

export function joined(items: readonly Layout[], separator: string): Layout[] {
  return items.map((item, i) => (i > 0 ? [separator, item] : item))
}

/** Without `flat`, it never stands on one line. */
export function group(items: readonly Layout[], flat: Marks | undefined, broken: Marks): Layout {
  const width = flat
    ? widthOf(items) + flat[0].length + flat[1].length * (items.length - 1) + flat[2].length
    : Infinity
  return { items, flat, broken, width }
}

export function firstCharacter(layout: Layout): string {
  if (typeof layout === 'string') return layout.charAt(0)
  const parts = 'width' in layout ? [layout.broken[0], ...layout.items] : layout
  return parts.reduce((first: string, part) => first || firstCharacter(part), '')
}

export function render(whole: Layout): string {
  if (typeof whole === 'string') return whole
  const parts: string[] = []
  let column = 0
  function write(layout: Layout, indent: string, isFlat: boolean): void {
    if (typeof layout === 'string') {
      const lastBreak = layout.lastIndexOf('\n')
      parts.push(lastBreak < 0 ? layout : layout.replaceAll('\n', `\n${indent}`))
      column = lastBreak < 0 ? column + layout.length : indent.length + layout.length - lastBreak - 1
    } else if ('width' in layout) {
      const fits = isFlat || column + layout.width < WIDTH
      const [open, separator, close] = fits ? layout.flat! : layout.broken
      write([open, joined(layout.items, separator)], indent + INDENT, fits)
      write(close, indent, fits)
    } else for (const part of layout) write(part, indent, isFlat)
  }
  write(whole, '', false)
  return parts.join('')
}
