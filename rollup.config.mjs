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
const choosingByPlatform = {
  name: 'choose-by-platform',
  buildStart() {
    for (const name of ['auto-compile', 'auto-compile-off']) {
      // Extra exports let auto-compile hold the compiler itself, where it would otherwise load one more file.
      this.emitFile({
        type: 'chunk',
        id: built(`src/compiler/${name}.js`),
        name,
        preserveSignature: 'allow-extension',
      })
    }
  },
  resolveId: (source, importer) =>
    importer && source.endsWith('/auto-compile.js') ? { id: AUTO_COMPILE, external: true } : null,
}

const external = (id) => !id.startsWith('.') && !id.startsWith('/')

/** Every file that Node must load takes time, so `tagpipe` is one chunk, and the compiler is another. */
function chunksByEntry() {
  let core, compiler
  return (id, { getModuleInfo }) => {
    const importedBy = (entry) => {
      const modules = new Set([built(entry)])
      for (const module of modules) {
        for (const part of getModuleInfo(module).importedIds) if (!external(part)) modules.add(part)
      }
      return modules
    }
    core ??= importedBy('src/index.js')
    compiler ??= importedBy('src/compiler/auto-compile.js')
    return core.has(id) ? 'core' : compiler.has(id) ? 'auto-compile' : undefined
  }
}

const output = (format, extension, manualChunks) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: ({ name }) =>
    name.startsWith('auto-compile') ? `[name].${extension}` : `chunks/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  manualChunks,
})

const code = (format, extension, moreInputs) => ({
  input: { ...inputs('.js'), ...moreInputs },
  external,
  plugins: [choosingByPlatform],
  // Or each entry would keep a bare import of packages that only another entry uses.
  treeshake: { moduleSideEffects: 'no-external' },
  output: output(format, extension, chunksByEntry()),
})

export default [
  // The command shares its chunks with the library, which a user's rules import.
  code('es', 'js', { cli: built('interop/cli/main.js') }),
  code('cjs', 'cjs'),
  {
    input: inputs('.d.ts'),
    external,
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
]
