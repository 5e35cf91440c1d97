// One library in a process of its own, as in ../worker.mjs.
import assert from 'node:assert/strict'
import { createInterface } from 'node:readline'
import { kinds } from './workloads.mjs'

const library = process.argv[2]
const { runners, outputOf } = await import(`./${library}.mjs`)
const inputsOf = (name) =>
  Array.from({ length: 256 }, (_, i) => JSON.parse(JSON.stringify(kinds[name].make(i))))

/** Every library must give valibot's output, and refuse each broken rule. */
async function check() {
  const reference = await import('./valibot.mjs')
  for (const [name, { make, spoil }] of Object.entries(kinds)) {
    for (const input of inputsOf(name)) {
      const expected = reference.outputOf(await reference.runners[name](input))
      assert.notEqual(expected, undefined)
      assert.deepEqual(outputOf(await runners[name](input)), expected, `${library}: ${name}`)
    }
    for (const change of spoil) {
      assert.equal(outputOf(await runners[name]({ ...make(1), ...change })), undefined, `${library}: ${name}`)
    }
  }
  return 0
}

let current
async function answer({ task, workload, milliseconds }) {
  if (task === 'check') return check()
  if (current?.workload !== workload) {
    const loop = await import(`../loop.mjs?${workload}`)
    current = {
      workload,
      inputs: inputsOf(workload),
      time: workload === 'async' ? loop.timeAsync : loop.time,
    }
  }
  return current.time(runners[workload], current.inputs, milliseconds)
}

for await (const line of createInterface({ input: process.stdin }))
  console.log(await answer(JSON.parse(line)))
