/** Holds the last result, so that the engine cannot skip building it. */
export const kept = { result: undefined }

/** Nanoseconds per call, over whole passes of the inputs that take at least `milliseconds`. */
export function time(run, inputs, milliseconds) {
  const start = performance.now()
  for (let passes = 1, done = 0; ; passes = Math.ceil(done / 4)) {
    for (let i = 0; i < passes; i++) pass(run, inputs)
    done += passes
    const elapsed = performance.now() - start
    if (elapsed >= milliseconds) return (elapsed * 1e6) / (done * inputs.length)
  }
}

/** The same, for calls that are awaited one after another. */
export async function timeAsync(run, inputs, milliseconds) {
  const start = performance.now()
  for (let passes = 1; ; passes++) {
    for (let i = 0; i < inputs.length; i++) kept.result = await run(inputs[i])
    const elapsed = performance.now() - start
    if (elapsed >= milliseconds) return (elapsed * 1e6) / (passes * inputs.length)
  }
}

function pass(run, inputs) {
  for (let i = 0; i < inputs.length; i++) kept.result = run(inputs[i])
}

export const readingMessages = (decode, issuesOf) => (input) => {
  let characters = 0
  for (const issue of issuesOf(decode(input))) characters += issue.message.length
  return characters
}
