import { readFileSync } from 'node:fs'
import { translated } from '../translate/translated.js'
import type { RandomStructs } from './random-structs.js'

/** The seed and the size of the run whose verdicts are recorded. */
export const RECORDED = { seed: 1, count: 80 }

/** Each has a go.mod in the oracle's folder, and a record. */
export const VERSIONS = ['4.3.0', '4.5.0', 'invopop']

export const recordOf = (version: string): URL => new URL(`recorded/${version}.jsonl`, import.meta.url)

/** Go that imports ozzo, for a version. In invopop's fork, `In` is generic. */
export const sourceFor = (version: string, source: string): string =>
  version === 'invopop'
    ? source
        .replaceAll('go-ozzo/ozzo-validation/v4', 'invopop/validation')
        .replaceAll('In("a", 2.0)', 'In[any]("a", 2.0)')
        .replaceAll('In(Open, Shut)', 'In(Open, "abc")')
        .replaceAll('NotIn("ab", "12")', 'NotIn[State]("ab", "12")')
    : source

/** Holds each method to ozzo's issues, of which there is a line for each body. No method may leave a check out. */
export async function compare({ source, structs }: RandomStructs, version: string, lines: readonly string[]) {
  const methodOf = await translated(sourceFor(version, source), {
    'go.mod': readFileSync(new URL(`oracle/${version}.mod`, import.meta.url), 'utf8'),
  })
  const tally = { bodies: 0, refused: 0, disagreements: [] as string[] }
  for (const [i, { source, bodies }] of structs.entries()) {
    const { issues, omissions } = methodOf(`C${i}`)
    const wrong = bodies.flatMap((body) => {
      const [go, here] = [JSON.parse(lines[tally.bodies++]!) as string[], issues(body).sort()]
      tally.refused += Number(go.length > 0)
      const agrees = go[0] === 'panic' ? here.length > 0 : go.join('\n') === here.join('\n')
      return agrees ? [] : `${JSON.stringify(body)}\nGo:   ${go.join('; ')}\nhere: ${here.join('; ')}`
    })
    if (omissions.length + wrong.length > 0)
      tally.disagreements.push([source, ...omissions, wrong[0]].join('\n'))
  }
  return tally
}
