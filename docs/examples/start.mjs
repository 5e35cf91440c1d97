import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import * as v from 'tagpipe'
import { struct } from 'tagpipe/go-playground'

const inCode = v.object({
  email: v.string().pipe(v.trim(), v.email()),
  kind: v.literal('person', 'company'),
  vat: v.optional(v.string()).pipe(v.requiredIf({ kind: 'company' })),
  lines: v
    .array(v.object({ sku: v.string().pipe(v.alphanum()), quantity: v.int().pipe(v.min(1)) }))
    .pipe(v.min(1)),
})

const Line = struct({
  SKU: ['string', 'json:"sku" validate:"required,alphanum"'],
  Quantity: ['int', 'json:"quantity" validate:"min=1"'],
})
const fromTags = struct(
  {
    Email: ['string', 'json:"email" validate:"required,email"'],
    Kind: ['string', 'json:"kind" validate:"required,oneof=person company"'],
    VAT: ['string', 'json:"vat" validate:"required_if=Kind company"'],
    Lines: ['[]Line', 'json:"lines" validate:"required,min=1,dive"'],
  },
  { types: { Line } },
)

for (const [title, schema] of [
  ['a schema in code', inCode],
  ['a tagged Go struct', fromTags],
]) {
  for (const file of ['good.json', 'bad.json']) {
    const result = schema.decode(JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8')))
    console.log(`\n== ${file} through ${title}`)
    console.log(result._tag === 'Right' ? result.right : v.report(result.left))
  }
}

// `check` exits with 1 here, since it has findings.
for (const command of ['generate go --type Line', 'check go --type Order go/orders.jsonl']) {
  console.log(`\n== tagpipe ${command}`)
  const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
  const { status } = spawnSync(process.execPath, [cli, ...command.split(' ')], {
    cwd: new URL('.', import.meta.url),
    stdio: 'inherit',
  })
  if (status !== 0 && status !== 1) process.exit(2)
}
