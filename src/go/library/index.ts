export { concealed } from './concealed.js'
export { type CustomFilter, type FilterFunction, goFilter, goTrim } from './filters.js'
export { goLowerAlphanum, goParsedUuid, goStrictEmail } from './formats.js'
export { goNonZero } from './non-zero.js'
