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
  ['src/entity', 'src/http', 'src/fp', 'src/dates'],
  ['src/index.ts', 'interop'],
]

const zones = FLOORS.slice(0, -1).flatMap((folders, floor) =>
  folders.map((target) => ({
    target,
    from: FLOORS.slice(floor)
      .flat()
      .filter((folder) => folder !== target),
    message: `${target} imports only from the floors below it.`,
  })),
)

const restrict = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
})
const noNode = { group: ['node:*'], message: 'Library entries other than tagpipe/node run in browsers.' }

export default tseslint.config(
  { ignores: ['**/dist', '.build', 'docs/api', 'docs/examples/api.ts'] },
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
