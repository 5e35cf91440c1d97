import { type RandomGo, renamed } from './random-go.js'
import { translated } from './translated.js'
import { readFileSync } from 'node:fs'

/** The size and the seed of the run whose verdicts are recorded. */
export const RECORDED = { seed: 12, count: 300 }

/** Those of the fixture, which require the validator. */
export const MODULE_FILES = Object.fromEntries(
  ['go.mod', 'go.sum'].map((name) => [
    name,
    readFileSync(new URL(`fixture/${name}`, import.meta.url), 'utf8'),
  ]),
)

const withBigints = (body: string): unknown =>
  JSON.parse(body.replace(/-?\d{19,}/g, '"$&n"'), (_, value) =>
    /^-?\d{19,}n$/.test(value) ? BigInt(value.slice(0, -1)) : value,
  )

/**
 * Holds translated methods to Go's verdicts: one line for each method, and in it for each body `.` (accepted),
 * `panic`, or the names of the errors. A method without omissions gives the same. Any other may only accept more.
 * Under other names, each method gives the same verdicts and is as whole.
 */
export async function compare({ source, methods, bodies }: RandomGo, verdicts: readonly string[]) {
  const methodOf = await translated(source, MODULE_FILES)
  const twinOf = await translated(renamed(source, methods.length), MODULE_FILES)
  const tally = { whole: 0, refusals: 0, kept: 0, disagreements: [] as string[] }
  methods.forEach((text, i) => {
    const { issues, omissions, code } = methodOf(`C${i}`)
    const isWhole = omissions.length === 0
    const twin = twinOf(`C${i}`)
    // Code that is not translated and decides no verdict is no omission, though it may panic or choose the error.
    const isOpaque =
      /coin|flaky|mostly|loose|crc32|Quote|scramble|Sort|trim|twice|p := (?:a\.|h\d)|v\.Part\.Count =/.test(
        text,
      )
    tally.whole += Number(isWhole)
    const wrong = verdicts[i]!.split(' ').flatMap((go, j) => {
      const found = issues(withBigints(bodies[j]!))
      if (found.length > 0 !== twin.issues(withBigints(bodies[j]!)).length > 0)
        return [`${bodies[j]}\nrenaming changes the verdict`]
      tally.refusals += Number(go !== '.')
      tally.kept += Number(found.length > 0)
      // Only the first issue at a path is reported.
      const saysTheSame =
        go === 'panic' || found.every((issue) => go.split(',').includes(/e\d+/.exec(issue)?.[0] ?? ''))
      const agrees =
        found.length === 0
          ? go === '.' || !isWhole || (go === 'panic' && isOpaque)
          : go !== '.' && (saysTheSame || !isWhole || isOpaque)
      return agrees ? [] : [`${bodies[j]}\nGo: ${go}\nhere: ${found.join('; ') || '.'}`]
    })
    if (isWhole !== (twin.omissions.length === 0))
      wrong.push(`renaming changes what is left out: ${twin.omissions}`)
    const mustBeWhole = text.includes('// whole')
    if (
      wrong.length > 0 ||
      omissions.some((line) => mustBeWhole || /translation failed|to translate/.test(line))
    )
      tally.disagreements.push([text, code, ...omissions, wrong[0]].join('\n'))
  })
  return tally
}
