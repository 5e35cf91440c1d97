/** For each library: its package and its source in a schema, how it decodes, and where a result has its output. */
const LIBRARIES = {
  tagpipe: { name: 'tagpipe', decoder: (schema) => schema.decode, outputOf: (result) => result.right },
  valibot: {
    name: 'valibot',
    decoder: (schema, v) => (input) => v.safeParse(schema, input),
    outputOf: (result) => (result.success ? result.output : undefined),
  },
  'zod-compiled': {
    name: 'zod',
    decoder(schema, v) {
      const compiled = v.compile(schema, { strict: true })
      return (input) => compiled.safeParse(input)
    },
    outputOf: (result) => result.data,
  },
}

export const inputsOf = ({ make }) =>
  Array.from({ length: 256 }, (_, i) => JSON.parse(JSON.stringify(make(i))))

/** The function that a workload times. The schema is loaded as source, just as a user would write it. */
export async function runnerOf(library, workload, schema) {
  const { name, decoder, outputOf } = LIBRARIES[library]
  const source = `import * as v from '${import.meta.resolve(name)}'\nexport default () => ${schema[name]}`
  const { default: define } = await import(`data:text/javascript,${encodeURIComponent(source)}`)
  const v = await import(name)
  const run = workload.startsWith('define') ? (input) => decoder(define(), v)(input) : decoder(define(), v)
  return { run, outputOf }
}
