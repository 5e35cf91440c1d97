import { inspect } from 'node:util'
import * as v from 'tagpipe'
import { Random } from './random.js'
import { specimen } from './random-schemas.js'
import type { Workshop } from './random-steps.js'

export const OPTIONS: readonly (v.DecodeOptions | undefined)[] = [
  undefined,
  undefined,
  undefined,
  { errors: 'all' },
  { errors: 'all', trigger: 'update' },
  { errors: 'first' },
  { trigger: 'update' },
  { maxIssues: 1, errors: 'all' },
  { maxIssues: 2 },
  { maxDepth: 2 },
  { maxDepth: 4 },
]

/** Shows the order of keys, hidden fields, holes and -0, which deep equality overlooks. */
export const shown = (value: unknown): string => inspect(value, { depth: null, showHidden: true })

const stepOutline = ({
  code,
  branches = [],
  children = [],
}: v.StepDescription & { children?: readonly v.Description[] }): string =>
  `${code}(${[...branches.map((branch) => branch.map(stepOutline).join('.')), ...children.map(outlineOf)].join(', ')})`

export const outlineOf = ({ kind, children, steps }: v.Description): string =>
  [`${kind}(${children.map(outlineOf).join(', ')})`, ...steps.map(stepOutline)].join('.')

/** All that a program can see of the random schema with this seed, on some inputs. Every third has async steps. */
export async function observe(seed: number, inputs: number) {
  const random = new Random(seed)
  let calls: string[] = []
  let callbacks = 0
  const watched: Workshop['watched'] = (callback) => {
    const id = callbacks++
    return (...args) => (calls.push(`${id} ${shown(args.slice(0, -1))}`), callback(...args))
  }
  const { schema, input } = specimen(
    { random, watched, paths: [], waits: seed % 3 === 0 },
    random.below(4),
    true,
  )
  const runs = []
  for (let i = 0; i < inputs; i++) {
    const [value, options] = [input(), random.pick(OPTIONS)]
    calls = []
    const result = await v
      .decodeAsync(schema)(value, options)()
      .catch((error: Error) => error.name)
    runs.push({ input: shown([value, options]), result, calls })
  }
  return { outline: outlineOf(schema.def), callbacks, runs }
}
