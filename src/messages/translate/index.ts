export { translate, type Translator } from './translate.js'
export type { Locale, MessageOverrides, MessageTemplate } from './types.js'
