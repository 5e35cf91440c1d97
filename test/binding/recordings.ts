import { readFileSync } from 'node:fs'
import { parseJson } from 'tagpipe/go'

/** The lines of a file that record.ts wrote. */
export const recorded = (name: string): unknown[] =>
  readFileSync(new URL(`recorded/${name}.jsonl`, import.meta.url), 'utf8')
    .trimEnd()
    .split('\n')
    .map(parseJson)
