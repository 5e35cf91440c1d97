import js from '@eslint/js'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** From the bottom up. A folder imports only from the floors below its own: see docs/architecture.md. */
const FLOORS = [
  ['src/core'],
  ['src/compiler', 'src/messages'],
  ['src/define'],
  ['src/schemas'],
  ['src/steps'],
  ['src/formats', 'src/run'],
  ['src/go'],
  ['src/entity', 'src/http', 'src/fp', 'src/dates', 'src/client'],
  ['src/index.ts', 'interop'],
]

/** The same for what reads Go source, which the rest of `interop` stands below. */
const COMPILER_FLOORS = [
  ['go-source/workspace', 'typescript'],
  ['go-source/syntax'],
  ['go-source/types'],
  ['go-source/libraries'],
  ['go-source/analysis'],
  ['go-source/translate'],
  ['go-source/readers'],
  ['go-source/emit'],
  ['cli'],
].map((folders) => folders.map((folder) => `interop/${folder}`))

const zonesOf = (floors) =>
  floors.slice(0, -1).flatMap((folders, floor) =>
    folders.map((target) => ({
      target,
      from: floors
        .slice(floor)
        .flat()
        .filter((folder) => folder !== target),
      message: `${target} imports only from the floors below it.`,
    })),
  )

const zones = [
  ...zonesOf(FLOORS),
  ...zonesOf(COMPILER_FLOORS),
  {
    target: 'interop/!(go-source|typescript|cli)/**',
    from: COMPILER_FLOORS.flat(),
    message: 'Only the command reads Go source.',
  },
]

const restrict = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
})
const noNode = { group: ['node:*'], message: 'Library entries other than tagpipe/node run in browsers.' }

export default tseslint.config(
  { ignores: ['**/dist', '.build', 'docs/api', 'docs/.vitepress/{cache,.temp}', 'docs/examples/**/api.ts'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'interop/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
    },
  },
  {
    files: ['src/**'],
    rules: restrict(noNode, {
      group: ['fp-ts', 'fp-ts/**'],
      allowTypeImports: true,
      message: 'fp-ts does not tree-shake: src/ imports its types only.',
    }),
  },
  {
    files: ['interop/**'],
    ignores: ['interop/node/**', 'interop/cli/**'],
    rules: restrict(noNode),
  },
)
