// npm run bench                          everything, printed
// npm run bench -- --write               also rewrites the tables of docs/performance.md and its chart
// npm run bench -- --only tagpipe,sury --workloads shape,order --launches 1
import { parseArgs } from 'node:util'
import { formSizes, generatedSizes, sizesOf, structs } from '../size/bundle.mjs'
import { contenders } from './contenders.mjs'
import { importTimes, KINDS, measure } from './measure.mjs'
import { sectionsOf, timeTable, writeDocs } from './report.mjs'
import { workloads } from './workloads.mjs'

const { values: options } = parseArgs({
  options: {
    write: { type: 'boolean' },
    only: { type: 'string' },
    workloads: { type: 'string' },
    launches: { type: 'string', default: '3' },
  },
})
const isPartial = Boolean(options.only ?? options.workloads)
const names = [...Object.keys(workloads), ...KINDS]
const chosen = options.workloads?.split(/,(?!\d)/) ?? names
const stray = chosen.find((name) => !names.includes(name))
if (stray) throw new Error(`no workload "${stray}": choose from ${names.join('; ')}`)
if (isPartial && options.write) throw new Error('--write needs a whole run')
if (!/^[1-9]\d*$/.test(options.launches)) throw new Error('--launches must be a whole number of at least 1')

const libraries = contenders(options.only?.split(',') ?? [])
const figures = await measure(libraries, chosen, Number(options.launches))
if (isPartial) {
  console.log(timeTable(libraries, figures.time, chosen))
} else {
  const results = {
    libraries,
    ...figures,
    launches: options.launches,
    imports: importTimes(['tagpipe', 'valibot', 'zod']),
    sizes: await formSizes(),
    structSizes: await sizesOf(structs),
    generated: await generatedSizes(),
  }
  console.log(Object.values(sectionsOf(results)).join('\n\n'))
  if (options.write) await writeDocs(results)
}
