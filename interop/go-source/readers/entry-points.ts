export interface EntryPoint {
  readonly specifier: string
  /** What generated source calls it. */
  readonly alias: string
  readonly exports: object
}

/** What recipes are made of, and what a --rules file may import. Of two that export one thing, the first is used. */
const ENTRY_POINTS = {
  tagpipe: ['v', () => import('../../../src/index.js')],
  'tagpipe/dates': ['dates', () => import('../../../src/dates/index.js')],
  'tagpipe/formats': ['formats', () => import('../../../src/formats/index.js')],
  'tagpipe/go': ['go', () => import('../../../src/go/index.js')],
  'tagpipe/go/std': ['std', () => import('../../../src/go/std/index.js')],
  'tagpipe/go-playground': ['playground', () => import('../../go-playground/index.js')],
  'tagpipe/go-struct-validator': ['structValidator', () => import('../../go-struct-validator/index.js')],
  'tagpipe/go-validator': ['goValidator', () => import('../../go-validator/index.js')],
  'tagpipe/govalidator': ['govalidator', () => import('../../govalidator/index.js')],
} as const

export type Specifier = keyof typeof ENTRY_POINTS

/** Loads these entry points, or all. */
export const loadEntryPoints = (wanted?: readonly string[]): Promise<EntryPoint[]> =>
  Promise.all(
    Object.entries(ENTRY_POINTS)
      .filter(([specifier]) => wanted?.includes(specifier) ?? true)
      .map(async ([specifier, [alias, load]]) => ({ specifier, alias, exports: await load() })),
  )
