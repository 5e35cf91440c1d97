const ABSENT = ''

/** The JSON that takes the place of each part in turn. */
const REPLACEMENTS = [
  ...[
    ABSENT,
    'null',
    'true',
    'false',
    '0',
    '2',
    '-1',
    '301',
    '0.5',
    '2000000000',
    '[]',
    '[{}]',
    '["a","a","a"]',
    '{}',
  ],
  ...['{"x":{},"2":1}', '""', '"a"', '"0"', '"it\'s long"', '"YWJjZA=="', '"0001-01-01T00:00:00Z"'],
]

export interface Case {
  readonly type: string
  /** What was changed in the valid value. */
  readonly change: string
  readonly body: string
}

/** The JSON of a value, with other text at one path. */
function spell(value: unknown, path: readonly string[] | undefined, text: string): string {
  if (path?.length === 0) return text
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const parts = Object.entries(value).flatMap(([name, part]) => {
    const json = spell(part, path?.[0] === name ? path.slice(1) : undefined, text)
    return json === ABSENT ? [] : [Array.isArray(value) ? json : `${JSON.stringify(name)}:${json}`]
  })
  return Array.isArray(value) ? `[${parts}]` : `{${parts}}`
}

const pathsIn = (value: unknown): string[][] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([name, part]) => [
        [name],
        ...pathsIn(part).map((path) => [name, ...path]),
      ])
    : []

/** Each valid value, and each of its parts replaced in turn. `special` has more replacements for some keys. */
export const casesOf = (valid: object, special: [RegExp, string[]][]): Case[] =>
  Object.entries(valid).flatMap(([type, value]) => [
    { type, change: 'nothing', body: JSON.stringify(value) },
    { type, change: 'empty', body: '{}' },
    ...pathsIn(value).flatMap((path) =>
      [...REPLACEMENTS, ...(special.find(([name]) => name.test(path.at(-1)!))?.[1] ?? [])].map((text) => ({
        type,
        change: `${path.join('.')}=${text}`,
        body: spell(value, path, text),
      })),
    ),
  ])

export const recordLine = ({ type, change }: Case, verdict: string): string =>
  `${type}\t${change}\t${verdict || 'valid'}`
