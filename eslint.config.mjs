import js from '@eslint/js'
import globals from 'globals'
import tseslint from 'typescript-eslint'

const restrict = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
})
const noNode = { group: ['node:*'], message: 'Library entries other than tagpipe/node run in browsers.' }

export default tseslint.config(
  { ignores: ['dist', '.build', 'docs/api'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'interop/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/**'],
    rules: restrict(
      noNode,
      { group: ['**/interop/**'], message: 'src/ never imports interop/.' },
      {
        group: ['fp-ts', 'fp-ts/**'],
        allowTypeImports: true,
        message: 'fp-ts does not tree-shake: src/ imports its types only.',
      },
    ),
  },
  { files: ['interop/**'], ignores: ['interop/node/**', 'interop/cli/**'], rules: restrict(noNode) },
)
