import { dts } from 'rollup-plugin-dts'
import { entries } from './entries.config.mjs'

// `tsc` has compiled the sources into .build by now.
const inputs = (extension) =>
  Object.fromEntries(
    Object.entries(entries).map(([name, source]) => [name, `.build/${source.replace(/\.ts$/, extension)}`]),
  )

const external = (id) => !id.startsWith('.') && !id.startsWith('/')

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
  minifyInternalExports: false,
})

export default [
  { input: inputs('.js'), external, output: [output('es', 'js'), output('cjs', 'cjs')] },
  {
    input: inputs('.d.ts'),
    external,
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
]
