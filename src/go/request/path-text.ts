import { wellFormed } from '../text.js'

/** Escapes just what Go's net/url does. After any other spelling, echo and chi give the handler the escaped text. */
export const escapedPath = (path: string): string =>
  wellFormed(path).replace(/[^\w.~$&+,/:;=@-]/gu, (character) =>
    /[!'()*]/.test(character)
      ? `%${character.charCodeAt(0).toString(16).toUpperCase()}`
      : encodeURIComponent(character),
  )
