import { resolve } from 'node:path'
import { dts } from 'rollup-plugin-dts'
import { entries } from './entries.config.mjs'

// `tsc` has compiled the sources into .build by now.
const inputs = (extension) =>
  Object.fromEntries(
    Object.entries(entries).map(([name, source]) => [name, `.build/${source.replace(/\.ts$/, extension)}`]),
  )

const built = (source) => resolve('.build', source)

// The `imports` of package.json choose between these two, so that only Node loads the compiler unasked.
const AUTO_COMPILE = '#auto-compile'
const platformInputs = {
  'auto-compile': built('src/compiler/auto-compile.js'),
  'auto-compile-off': built('src/compiler/auto-compile-off.js'),
}

const choosingByPlatform = {
  name: 'choose-by-platform',
  resolveId: (source, importer) =>
    importer && source.endsWith('/auto-compile.js') ? { id: AUTO_COMPILE, external: true } : null,
}

const external = (id) => !id.startsWith('.') && !id.startsWith('/')

/** Every file that Node must load costs about a millisecond, so all that `tagpipe` holds goes in one chunk. */
function chunksByEntry() {
  let core
  return (id, { getModuleInfo }) => {
    if (!core) {
      core = new Set([built('src/index.js')])
      for (const module of core)
        getModuleInfo(module)
          .importedIds.filter((part) => !external(part))
          .forEach((part) => core.add(part))
    }
    return core.has(id) ? 'core' : undefined
  }
}

const output = (format, extension, manualChunks) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  manualChunks,
})

export default [
  {
    input: { ...inputs('.js'), ...platformInputs },
    external,
    plugins: [choosingByPlatform],
    output: [output('es', 'js', chunksByEntry()), output('cjs', 'cjs', chunksByEntry())],
  },
  {
    input: inputs('.d.ts'),
    external,
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
]
