import type { Locale } from '../translate/types.js'
import { pt } from './pt.js'

/** Brazilian Portuguese (model-written): the wording of `pt`, which is Brazilian, under its full tag. */
export const ptBR: Locale = { ...pt, id: 'pt-BR' }
