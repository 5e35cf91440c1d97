// Asks the real routers what runs for each route that is found. `--record` keeps the answers for `npm test`.
import { deepStrictEqual } from 'node:assert'
import { writeFileSync } from 'node:fs'
import { goProgram } from '../../go-program.js'
import { expectedTraces } from './traces.js'

const { handlers, traces } = await expectedTraces()
const answers = goProgram(new URL('.', import.meta.url), ['-tags=nomsgpack'])(
  [],
  Object.keys(traces).join('\n'),
)
if (process.argv.includes('--record')) writeFileSync(new URL('recorded.json', import.meta.url), answers)
deepStrictEqual({ handlers, traces }, JSON.parse(answers))
console.log(`${Object.keys(traces).length} routes agree with their routers`)
