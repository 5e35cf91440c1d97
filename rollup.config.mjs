import { basename, resolve } from 'node:path'
import { dts } from 'rollup-plugin-dts'
import { entries } from './entries.config.mjs'
import { packageOfFile, takingIn } from './rollup.taken-in.mjs'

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
      // Extra exports let auto-compile hold code of its own, where it would otherwise load one more file.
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

/** A bundler keeps big.js for any file that it uses and that imports it, so each of these gets a file of its own. */
const isolatingPackages = {
  name: 'isolate-packages',
  buildStart() {
    for (const name of ['decimal', 'regexp'])
      this.emitFile({ type: 'chunk', id: built(`src/go/std/${name}.js`), name })
  },
}

const external = (id) => !id.startsWith('.') && !id.startsWith('/')

// Each imports a package that a bundler must keep, so a bundle that uses their neighbours must not load them.
const OWN_CHUNKS = ['src/go/std/regexp.js', 'src/go/std/decimal.js']

/** `tagpipe` is one chunk and the compiler another. ESM also splits off the constants, for bundlers to inline. */
function chunksByEntry(format) {
  const roots = {
    ...(format === 'es' && { constants: 'src/core/constants.js' }),
    core: 'src/index.js',
    'auto-compile': 'src/compiler/auto-compile.js',
  }
  let chunks
  return (id, { getModuleInfo }) => {
    // A file of its own, which a bundler can drop whole.
    if (packageOfFile(id)) return `vendor/${packageOfFile(id).replace(/^@(.*)\//, '$1-')}`
    const alone = OWN_CHUNKS.find((source) => built(source) === id)
    if (alone) return basename(alone, '.js')
    const importedBy = (entry) => {
      const modules = new Set([built(entry)])
      for (const module of modules) {
        for (const part of getModuleInfo(module).importedIds) if (!external(part)) modules.add(part)
      }
      return modules
    }
    chunks ??= Object.entries(roots).map(([name, root]) => ({ name, modules: importedBy(root) }))
    return chunks.find(({ modules }) => modules.has(id))?.name
  }
}

// date-fns would be most of an install, for the one function that we call.
const TOO_LARGE = ['date-fns', 'date-fns-tz']
// Jest's CommonJS loader, unlike Node's, cannot require these.
const ESM_ONLY = ['@noble/hashes', 'uuid']

const output = (format, extension, manualChunks) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: ({ name }) =>
    manualChunks && /^(core|auto-compile(-off)?|vendor\/.*)$/.test(name)
      ? `[name].${extension}`
      : `chunks/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  manualChunks,
  onlyExplicitManualChunks: true,
})

const code = (format, extension, moreInputs) => ({
  input: { ...inputs('.js'), ...moreInputs },
  plugins: [
    choosingByPlatform,
    isolatingPackages,
    takingIn(format === 'es' ? TOO_LARGE : [...TOO_LARGE, ...ESM_ONLY]),
  ],
  // Or each entry would keep a bare import of packages that only another entry uses.
  treeshake: { moduleSideEffects: (id, isExternal) => !isExternal && !packageOfFile(id) },
  output: output(format, extension, chunksByEntry(format)),
})

/** TypeScript can name `Schema` in a user's declarations only if the main entry is loaded, so every entry loads it. */
const declarations = (extension, loaded) => ({
  ...output('es', extension),
  banner: ({ isEntry, name }) =>
    isEntry && name !== 'index' ? `import '${name.includes('/') ? '..' : '.'}/index.${loaded}';` : '',
})

export default [
  // The command shares its chunks with the library, which a user's rules import.
  code('es', 'js', { cli: built('interop/cli/main.js') }),
  code('cjs', 'cjs'),
  {
    input: inputs('.d.ts'),
    external,
    plugins: [dts()],
    output: [declarations('d.ts', 'js'), declarations('d.cts', 'cjs')],
  },
]
