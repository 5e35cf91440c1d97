import type { CreateOptions } from './dialect.js'

/** Options on top of others. Rules and aliases add up. */
export const combine = <Options extends CreateOptions>(base: Options, more: Options): Options => ({
  ...base,
  ...more,
  rules: { ...base.rules, ...more.rules },
  aliases: { ...base.aliases, ...more.aliases },
})
