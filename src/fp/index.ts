export { nonEmptyArray } from './non-empty-array.js'
export { option } from './option.js'
export { issuesSemigroup } from './semigroup.js'
