import { readFileSync } from 'node:fs'

const read = (name) => readFileSync(new URL(`examples/${name}`, import.meta.url), 'utf8')

/** What the picker offers. The first of each mode is what that mode starts with. */
export const examples = Object.entries({
  'method.go': 'A Validate method',
  'tags.go': 'Structs with tags',
  'router.go': 'A gin router',
  'mistakes.go': 'Mistakes in tags',
  'schema.ts': 'A TypeScript schema',
}).map(([file, title]) => {
  const [name, mode] = file.split('.')
  return { title, state: { mode, [mode]: read(file), json: read(`${name}.json`) } }
})
