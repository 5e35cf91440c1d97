// One library in a process of its own, as in ../worker.mjs.
import assert from 'node:assert/strict'
import { createInterface } from 'node:readline'
import { inputsOf, runnerOf } from './libraries.mjs'
import { spreadOf } from './schemas.mjs'

const library = process.argv[2]
const spread = spreadOf(process.env.BENCH_SEED)

/** Every library must give valibot's output, and refuse each broken rule. */
async function check(workloads) {
  for (const name of workloads) {
    const [own, reference] = await Promise.all(
      [library, 'valibot'].map((id) => runnerOf(id, name, spread[name])),
    )
    for (const input of inputsOf(spread[name])) {
      const expected = reference.outputOf(reference.run(input))
      assert.notEqual(expected, undefined)
      assert.deepEqual(own.outputOf(own.run(input)), expected, `${library}: ${name}`)
    }
    for (const input of spread[name].bad)
      assert.equal(own.outputOf(own.run(input)), undefined, `${library}: ${name}`)
  }
  return 0
}

let current
async function answer({ task, workload, workloads, milliseconds }) {
  if (task === 'check') return check(workloads)
  if (current?.workload !== workload) {
    const { time } = await import(`../loop.mjs?${encodeURIComponent(workload)}`)
    const { run } = await runnerOf(library, workload, spread[workload])
    current = { workload, time, run, inputs: inputsOf(spread[workload]) }
  }
  return current.time(current.run, current.inputs, milliseconds)
}

for await (const line of createInterface({ input: process.stdin }))
  console.log(await answer(JSON.parse(line)))
