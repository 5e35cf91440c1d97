// Says how many Validate methods of a Go module are translated whole, and why the others are not.
//   npx tsx test/translate/survey.ts <folder> [--method Validate] [--list] [--out translated.ts]
import { writeFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { openProject } from '../../interop/cli/open-project.js'
import { print } from '../../interop/typescript/print.js'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    method: { type: 'string', default: 'Validate' },
    list: { type: 'boolean' },
    out: { type: 'string' },
  },
})
const flags = { dialect: 'go-playground', keySource: 'auto', platform: 'linux/amd64' } as const
const project = await openProject([`${positionals[0]}/...`], flags)

const declarations = project.files
  .flatMap(({ types }) => types)
  .filter(({ name, file }) => file.package.functions.has(`${name}.${values.method}`))
const methods = declarations.flatMap((declaration) => {
  const translation = project.translator.method(
    declaration,
    values.method,
    project['resolver'].declared(declaration),
  )
  return translation ? [{ declaration, ...translation }] : []
})

const reasons = new Map<string, number>()
for (const { declaration, omissions } of methods) {
  for (const reason of new Set(omissions.map(({ reason }) => reason.replace(/, and it may end.*/, ''))))
    reasons.set(reason, (reasons.get(reason) ?? 0) + 1)
  for (const { place, reason } of values.list ? omissions : [])
    console.log(
      `${declaration.name}\t${place.source.path}:${place.source.position(place.offset).line}\t${reason}`,
    )
}
for (const [reason, count] of [...reasons].sort((a, b) => b[1] - a[1]).slice(0, 50))
  console.log(`${count}\t${reason}`)
console.log(
  `${methods.filter(({ omissions }) => omissions.length === 0).length} of ${methods.length} methods are whole`,
)

if (values.out) {
  const declarations = project.translator.declarationsFor(methods.flatMap(({ recipe }) => recipe ?? []))
  const functions = declarations
    .flat()
    .flatMap((each) => (each.kind === 'function' ? each.name : each.kind === 'variable' ? each.target : []))
  writeFileSync(
    values.out,
    `import * as std from 'tagpipe/go/std'\n\n${print(declarations)}\n\nexport { ${functions.join(', ')} }\n`,
  )
}
