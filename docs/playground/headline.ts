import type { Report } from './messages.js'

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`

export interface Headline {
  /** Chooses the colour. Only `valid` is green. */
  readonly tone: 'valid' | 'partial' | 'invalid' | 'mistake' | 'none'
  readonly title: string
  readonly detail: string
}

const MISTAKES = {
  panics: [
    'Go panics',
    'on a rule that it does not know. Mend the tag, or paste the code that registers the rule.',
  ],
  'may-panic': [
    'Go may panic',
    'when a value reaches a rule that has a mistake. Mend the tag to get a verdict.',
  ],
  other: ['Mistake in a tag', 'Mend the tag to get a verdict.'],
} as const

/** The verdict in a line. */
export function headlineOf({ verdict, type, leftToServer, findings, mistake }: Report): Headline {
  if (verdict.kind === 'malformed') return { tone: 'invalid', title: 'Not JSON', detail: '' }
  if (mistake) {
    const [title, detail] = MISTAKES[mistake]
    return { tone: 'mistake', title, detail }
  }
  if (verdict.kind === 'none') return { tone: 'none', title: 'No verdict', detail: verdict.reason }
  const left = leftToServer.length
  const errors = findings.filter(({ severity }) => severity === 'error').length
  const notices = [
    left > 0 ? `. ${counted(left, 'check')} ${left === 1 ? 'is' : 'are'} left to the server` : '',
    errors > 0 ? `. The source has ${counted(errors, 'mistake')}` : '',
  ].join('')
  const detail = `as ${type}${notices && `${notices}.`}`
  if (verdict.kind === 'invalid')
    return {
      tone: 'invalid',
      title: 'Invalid',
      detail: `${counted(verdict.issues.length, 'issue')} ${detail}`,
    }
  return notices
    ? { tone: 'partial', title: 'No issue found', detail }
    : { tone: 'valid', title: 'Valid', detail }
}
