// npm run bench                          everything, printed
// npm run bench -- --write               also rewrites the tables of docs/performance.md and its chart
// npm run bench -- --only tagpipe,sury --workloads shape,order --launches 1
// npm run bench -- --spread --seed 2     only the drawn schemas; --write then rewrites only their table
import { parseArgs } from 'node:util'
import { formSizes, generatedSizes, sizesOf, structs } from '../size/bundle.mjs'
import { contenders } from './contenders.mjs'
import { importTimes, IN_SPREAD, KINDS, measure, SPREAD } from './measure.mjs'
import { sectionsOf, spreadSection, timeTable, writeDocs, writeSections } from './report.mjs'
import { workloads } from './workloads.mjs'

const { values: options } = parseArgs({
  options: {
    write: { type: 'boolean' },
    spread: { type: 'boolean' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
    workloads: { type: 'string' },
    launches: { type: 'string', default: '3' },
  },
})
const isPartial = Boolean(options.only ?? options.workloads)
const names = [...Object.keys(workloads), ...KINDS, ...SPREAD]
const chosen = options.workloads?.split(/,(?!\d)/) ?? (options.spread ? SPREAD : names)
const stray = chosen.find((name) => !names.includes(name))
if (stray) throw new Error(`no workload "${stray}": choose from ${names.join('; ')}`)
if (isPartial && options.write) throw new Error('--write needs a whole run')
if (!/^[1-9]\d*$/.test(options.launches)) throw new Error('--launches must be a whole number of at least 1')

// The processes of the libraries draw the same schemas from it.
process.env.BENCH_SEED = options.seed
const libraries = contenders(options.only?.split(',') ?? (options.spread ? IN_SPREAD : []))
const figures = await measure(libraries, chosen, Number(options.launches))
if (isPartial) {
  console.log(timeTable(libraries, figures.time, chosen))
} else if (options.spread) {
  const spread = spreadSection({ libraries, ...figures, ...options })
  console.log(spread)
  if (options.write) await writeSections({ spread })
} else {
  const results = {
    libraries,
    ...figures,
    launches: options.launches,
    seed: options.seed,
    imports: importTimes(['tagpipe', 'valibot', 'zod']),
    sizes: await formSizes(),
    structSizes: await sizesOf(structs),
    generated: await generatedSizes(),
  }
  console.log(Object.values(sectionsOf(results)).join('\n\n'))
  if (options.write) await writeDocs(results)
}
