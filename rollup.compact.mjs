// Node spends its time on loading files and on parsing them, so it gets `tagpipe` as one compact file. Bundlers get the
// ordinary build, which tree-shakes. The other entries reach the same core through `#core` in package.json.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { transformSync } from 'esbuild'
import { rollup } from 'rollup'
import { parseAst } from 'rollup/parseAst'

const built = (name) => resolve('dist', name)
const CORE = "Symbol.for('tagpipe.core')"

const exportsOf = (name) =>
  parseAst(readFileSync(built(name), 'utf8'))
    .body.filter(({ type }) => type === 'ExportNamedDeclaration')
    .flatMap(({ specifiers }) => specifiers.map(({ exported }) => exported.name))

/** Top-level names stay, for stack traces. Short lines keep Node from printing the whole file above one. */
const minified = (script) => transformSync(script, { minify: true, lineLimit: 160, target: 'node20' }).code

/** V8 skims a function declaration until its first call, but parses much of an arrow function in full. */
function asDeclaration(statement, textOf) {
  const [{ id, init } = {}, another] = statement.declarations ?? []
  if (init?.type !== 'ArrowFunctionExpression' || another) return textOf(statement)
  const body = init.expression ? `{ return ${textOf(init.body)} }` : textOf(init.body)
  return `${init.async ? 'async ' : ''}function ${id.name}(${init.params.map(textOf).join(', ')}) ${body}`
}

function compacted(code) {
  const textOf = ({ start, end }) => code.slice(start, end)
  const { body } = parseAst(code)
  const exported = body.pop()
  if (exported.type !== 'ExportNamedDeclaration') throw new Error('the bundle must end in its exports')
  return minified(body.map((statement) => asDeclaration(statement, textOf)).join('\n')) + textOf(exported)
}

/** The compiler runs only where code may be generated, so it can wait as text until a schema is hot. */
async function waitingCompiler() {
  const bundle = await rollup({ input: built('compiler.js'), external: ['#core'] })
  const { output } = await bundle.generate({ format: 'cjs', generatedCode: 'es2015' })
  return `
    import { core } from 'compact:core'
    let compiler
    function loadCompiler() {
      const exports = {}
      new Function('require', 'exports', ${JSON.stringify(minified(`(() => { ${output[0].code} })()`))})(core, exports)
      return exports
    }
    ${exportsOf('compiler.js')
      .map((name) => `export const ${name} = (...args) => (compiler ??= loadCompiler()).${name}(...args)`)
      .join('\n')}`
}

const generated = {
  'compact:index': () => `
    import { SchemaError } from '#core'
    import { core } from 'compact:core'
    Object.defineProperty(SchemaError, ${CORE}, { value: core })
    export * from ${JSON.stringify(built('index.js'))}`,
  'compact:core': () => `
    import { ${exportsOf('core.js')} } from '#core'
    export const core = () => ({ ${exportsOf('core.js')} })`,
  [built('compiler.js')]: waitingCompiler,
}

export const compact = {
  input: 'compact:index',
  plugins: [
    {
      name: 'compact',
      resolveId: (source) =>
        source in generated ? source : source.startsWith('#') ? built(`${source.slice(1)}.js`) : null,
      load: (id) => generated[id]?.(),
      renderChunk: compacted,
      generateBundle() {
        // An export would be public, so the core is handed over on one that is public already.
        const source = `import { SchemaError as carrier } from './index.mjs'\nexport const { ${exportsOf('core.js').join(', ')} } = carrier[${CORE}]()\n`
        this.emitFile({ type: 'asset', fileName: 'core.mjs', source })
      },
    },
  ],
  output: { dir: 'dist/compact', format: 'es', entryFileNames: 'index.mjs', generatedCode: 'es2015' },
}
