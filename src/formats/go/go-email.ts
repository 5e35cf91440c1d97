import type { Message, Rule } from '../../core/types.js'
import { tested } from '../everyday/define.js'

// Go admits the non-ASCII characters of RFC 3987's `ucschar`, up to the end of the Basic Multilingual Plane.
export const WIDE = /[\u00a0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef]+/g

// Nearly every address has this form, which spares it the tests below. The limit bounds the pattern's backtracking.
const COMMON = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+?[a-zA-Z]+$/
const LONGEST_COMMON = 254

export function isLocalPart(text: string): boolean {
  if (text.startsWith('"')) return /^"[\t !#-[\]-~]+"$/.test(text.replace(/\\[\t -~]/g, 'a'))
  return /^[\w!#$%&'*+/=?^`{|}~.-]+$/.test(text) && !/^\.|\.\.|\.$/.test(text)
}

/** Go needs one dot between a letter or digit and a letter. Other dots may touch `-` and `~`. */
function isDomain(text: string): boolean {
  return /^[a-z\d][a-z\d.~-]*[a-z]$/i.test(text) && /[a-z\d]\.[a-z]/i.test(text) && !text.includes('..')
}

function isGoEmail(text: string): boolean {
  if (!text.includes('@')) return false
  if (text.length <= LONGEST_COMMON && COMMON.test(text)) return true
  const narrow = text.replace(WIDE, 'a')
  const at = narrow.lastIndexOf('@')
  return at > 0 && isDomain(narrow.slice(at + 1)) && isLocalPart(narrow.slice(0, at))
}

/**
 * The `email` tag. Unlike `email`, it takes any length, quoted local parts and non-ASCII letters. Older versions have
 * `goEmailAt`, and go-struct-validator has `goStrictEmail`.
 */
export function goEmail(message?: Message): Rule<string> {
  return tested('email', 'email address', isGoEmail, { custom: message })
}
