import { functionsOf, type LooseFunctions } from '../go/functions.js'
import { type CreateOptions, playground } from './dialect.js'

/** Options on top of others. Rules and aliases add up. */
export const combine = <Options extends CreateOptions>(base: Options, more: Options): Options => ({
  ...base,
  ...more,
  rules: { ...base.rules, ...more.rules },
  aliases: { ...base.aliases, ...more.aliases },
})

export const createDialect = (options: CreateOptions): LooseFunctions => functionsOf(playground(options))
