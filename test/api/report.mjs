// Compares the types in dist with the committed reports of the public API: node test/api/report.mjs [--update]
import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import { entries } from '../../entries.config.mjs'

const root = fileURLToPath(new URL('../..', import.meta.url))
const reportFolder = join(root, 'test/api/reports')
const update = process.argv.includes('--update')

const typesOf = (entry) => join(root, 'dist', `${entry}.d.ts`)
const reportOf = (entry) => `${entry.replace('/', '.')}.api.md`
const names = Object.keys(entries)
const quiet = { default: { logLevel: 'none' } }

const configOf = (entry) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: typesOf(entry),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'ES2022', module: 'NodeNext', strict: true, skipLibCheck: true },
          files: names.map(typesOf),
        },
      },
      apiReport: {
        enabled: true,
        reportFolder,
        reportTempFolder: join(root, '.build/api'),
        reportFileName: reportOf(entry),
        // The types that the main entry only mentions, such as options, are part of its API too.
        includeForgottenExports: entry === 'index',
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  })

mkdirSync(reportFolder, { recursive: true })
const compilerState = CompilerState.create(configOf('index'))
const messageCallback = (message) => (message.handled = ['info', 'verbose'].includes(message.logLevel))
const failed = names.filter(
  (entry) =>
    !Extractor.invoke(configOf(entry), {
      compilerState,
      localBuild: update,
      printApiReportDiff: !update,
      messageCallback,
    }).succeeded,
)
const orphans = readdirSync(reportFolder).filter((report) => !names.map(reportOf).includes(report))

for (const report of orphans) console.error(`The entry point of ${report} is gone.`)
if (failed.length > 0)
  console.error(
    `The API of ${failed.join(', ')} has changed. If you only added to it, run: npm run api:update`,
  )
if (failed.length + orphans.length > 0) process.exit(1)
console.log(`The reports of ${names.length} entry points are up to date.`)
