import type { OperationNode } from 'kysely'
import type { Dialect } from '../../src/entity/marks.js'
import { hasZone } from './dates.js'
import type { Column } from './layout.js'

// A driver reads a date without a zone in the process's own. Only the database knows whether an expression gives a
// date, so one that may is also selected as text, which is used if the driver gives a Date.

/** Stands for the column of such an expression. */
export const PERHAPS_DATE: Column = {
  name: '',
  key: undefined,
  content: { kind: 'date' },
  sqlType: '',
  isCustom: false,
  nullable: true,
}

/** The names, functions, types and raw SQL in an expression, in lower case. */
function wordsIn(part: unknown): string {
  if (typeof part !== 'object' || part === null) return ''
  const { kind, name, func, dataType, sqlFragments, immediate, value } = part as Record<string, unknown>
  if (kind === 'ValueNode' || kind === 'PrimitiveValueListNode') return immediate ? String(value) : ''
  const own = [name, func, dataType, sqlFragments].flat().filter((word) => typeof word === 'string')
  return [...own, ...Object.values(part).map(wordsIn)].join(' ').trim().toLowerCase()
}

const spaced = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\d_]+/gu, ' ')
    .trim()} `

const mentions = (words: string, phrase: string): boolean => spaced(words).includes(spaced(phrase))

const MYSQL_DATES =
  /\b(?:now|curdate|(?:current|utc)_(?:date|timestamp)|localtimestamp|from_unixtime|str_to_date|date|datetime|timestamp)\b/

/** These give no date, or must not be selected twice. */
const LEFT_ALONE =
  /^(?:count|sum|avg|distinct)\b|\b(?:to_jsonb?|jsonb?_(?:agg|array|build|object)\w*|nextval|get_lock)\b|:=/

export function mayGiveDate(
  node: OperationNode,
  columns: readonly [string, Column | undefined][],
  dialect: Dialect,
): boolean {
  const words = wordsIn(node)
  if (dialect === 'sqlite' || LEFT_ALONE.test(words)) return false
  const isZoneless = ([name, column]: [string, Column | undefined]): boolean =>
    column?.content.kind === 'date' &&
    (dialect === 'mysql' || !hasZone(column.sqlType)) &&
    mentions(words, name)
  return (dialect === 'mysql' && MYSQL_DATES.test(words)) || columns.some(isZoneless)
}

/** Whether a query groups by an expression that it selects: by its SQL, its name or its position. */
export function groupsBy(
  groups: OperationNode | undefined,
  expression: OperationNode,
  name: string,
  position: number,
): boolean {
  const own = wordsIn(expression)
  const isAggregate = /\b(?:min|max|over|lag|lead|bool_\w+|\w+_(?:agg|value))\b/.test(own)
  return !isAggregate && [own, name, String(position)].some((phrase) => mentions(wordsIn(groups), phrase))
}
