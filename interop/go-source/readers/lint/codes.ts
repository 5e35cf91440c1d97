/** What `lint` finds in tags from which a schema can be made. `--format json` prints these, so they never change. */
export type LintCode =
  | 'unsatisfiable'
  | 'missing-dive'
  | 'required-bool'
  | 'missing-omitempty'
  | 'omitempty-before-condition'
  | 'condition-in-alternatives'
  | 'compares-lengths'
  | 'required-pointer-text'
  | 'required-zero'
  | 'several-fields'
  | 'zero-passes'
  | 'first-item-only'
