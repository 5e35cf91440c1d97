// One library in a process of its own. Each line of input asks for a measurement, and gets one line back.
import assert from 'node:assert/strict'
import { createInterface } from 'node:readline'
import { mustReject, textsOf, workloads } from './workloads.mjs'

const library = await import(`./libraries/${process.argv[2]}.mjs`)
const { schemas, decoder, guard, issuesOf, readsText, stopsAtFirstIssue } = library
const runners = Object.fromEntries(
  Object.entries(schemas).map(([name, schema]) => [name, (guard ?? decoder)(schema)]),
)
const inputOf = (text) => (readsText ? text : JSON.parse(text))

function checkVerdicts(name, inputs) {
  const { schema, issues } = workloads[name]
  const run = runners[schema]
  const countIssues = (input) => (guard ? Number(!run(input)) : (issuesOf(run(input))?.length ?? 0))
  const expected = guard || stopsAtFirstIssue ? Math.min(issues, 1) : issues
  for (const input of inputs)
    assert.equal(countIssues(input), expected, `${process.argv[2]}: issues of ${name}`)
  return countIssues
}

/** Runs in a process that times nothing, so that odd inputs do not slow the code that is timed. */
function checkRules() {
  for (const [schema, inputs] of Object.entries(mustReject)) {
    const countIssues = checkVerdicts(schema, textsOf(workloads[schema]).map(inputOf))
    for (const text of inputs.map((input) => JSON.stringify(input))) {
      assert.ok(countIssues(inputOf(text)) > 0, `${process.argv[2]} accepts ${text}`)
    }
  }
  return 0
}

async function prepare(name) {
  const { schema, issues } = workloads[name]
  // A copy of the loop for each workload, as each has its own call site in an application.
  const { time, readingMessages } = await import(`./loop.mjs?${encodeURIComponent(name)}`)
  const inputs = textsOf(workloads[name]).map(inputOf)
  checkVerdicts(name, inputs)
  const run = issues > 0 && !guard ? readingMessages(runners[schema], issuesOf) : runners[schema]
  return { name, inputs, run, time }
}

/** The bytes that the results of one pass hold, per result. */
function retained({ inputs, run }) {
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  const results = inputs.map((input) => run(input))
  globalThis.gc()
  return (process.memoryUsage().heapUsed - before) / results.length
}

let current
async function answer({ task, workload, milliseconds }) {
  if (task === 'check') return checkRules()
  if (current?.name !== workload) current = await prepare(workload)
  return task === 'memory' ? retained(current) : current.time(current.run, current.inputs, milliseconds)
}

for await (const line of createInterface({ input: process.stdin }))
  console.log(await answer(JSON.parse(line)))
