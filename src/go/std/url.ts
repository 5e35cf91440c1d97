import { BAD_ESCAPE, CONTROL, parseGoUrl } from '../../formats/go/go-url-parser.js'
import { mapGet, mapHas, mapSet, push } from './builtins.js'
import { fromBinary, toBinary } from './encoding.js'
import { failed, type Fallible, GoError } from './errors.js'
import { deref } from './panic.js'
import { stringsCut } from './strings.js'
import type { GoMap, Slice } from './values.js'

/** Go's `url.Userinfo`. */
export interface Userinfo {
  readonly username: string
  readonly password: string | undefined
}

/** Go's `url.URL`. */
export interface GoURL {
  Scheme: string
  Opaque: string
  User: Userinfo | null
  Host: string
  Path: string
  RawPath: string
  OmitHost: boolean
  ForceQuery: boolean
  RawQuery: string
  Fragment: string
  RawFragment: string
}

// The bytes that each part of a URL escapes.
const IN_QUERY = /[^\w.~ -]/g
const IN_SEGMENT = /[^\w.~$&+=:@-]/g
const IN_PATH = /[^\w.~$&+=:@/,;-]/g
const IN_FRAGMENT = /[^\w.~$&+=:@/,;?!()*-]/g
const IN_USER = /[^\w.~$&+=,;-]/g
const IN_HOST = /[^\w.~$&+=:,;!()*'[\]<>"-]/g

const escape = (text: string, unsafe: RegExp): string =>
  toBinary(text).replace(
    unsafe,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )

const unescape = (text: string): string =>
  fromBinary(
    toBinary(text).replace(/%(..)/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16))),
  )

export const urlPathEscape = (text: string): string => escape(text, IN_SEGMENT)
export const urlQueryEscape = (text: string): string => escape(text, IN_QUERY).replaceAll(' ', '+')

export const urlPathUnescape = (text: string): Fallible<string> =>
  BAD_ESCAPE.test(text) ? failed('', 'invalid URL escape') : [unescape(text), null]
export const urlQueryUnescape = (text: string): Fallible<string> => urlPathUnescape(text.replaceAll('+', ' '))

/** The spelling that Go keeps beside a part: none where escaping gives it back. */
const rawOf = (spelling: string, unsafe: RegExp): string =>
  escape(unescape(spelling), unsafe) === spelling ? '' : spelling

function userOf(text: string): Userinfo {
  const [name, password, hasPassword] = stringsCut(text, ':')
  return { username: unescape(name), password: hasPassword ? unescape(password) : undefined }
}

function parse(text: string, fragment: string, isRequest: boolean): Fallible<GoURL | null> {
  const refuse = (reason: string): Fallible<null> => failed(null, `invalid URL: ${reason}`)
  if (CONTROL.test(text)) return refuse('it has a control character')
  const [, scheme = '', rest = '', query] = /^(?:([a-z][a-z\d+.-]*):)?([^?]*)(?:\?([^]*))?$/i.exec(text)!
  const isRooted = rest.startsWith('/')
  if (!scheme && !isRooted && text !== '*') {
    if (isRequest) return refuse('it has neither a scheme nor an absolute path')
    if (/^[^/]*:/.test(rest)) return refuse('its first path segment has a colon')
  }
  const mayHaveHost = scheme !== '' || !(isRequest || rest.startsWith('///'))
  const [prefix = '', authority] = (mayHaveHost && /^\/\/([^/]*)/.exec(rest)) || []
  if (authority && (authority.includes('#') || !parseGoUrl(`${scheme || 'x'}://${authority}`)))
    return refuse('its host, port or user is malformed')
  const isOpaque = scheme !== '' && !isRooted
  const path = isOpaque ? '' : rest.slice(prefix.length)
  if (BAD_ESCAPE.test(path) || BAD_ESCAPE.test(fragment)) return refuse('it has a malformed escape')
  const at = authority?.lastIndexOf('@') ?? -1
  const url: GoURL = {
    Scheme: scheme.toLowerCase(),
    Opaque: isOpaque ? rest : '',
    User: at < 0 ? null : userOf(authority!.slice(0, at)),
    Host: unescape(authority?.slice(at + 1) ?? ''),
    Path: unescape(path),
    RawPath: text === '*' ? '' : rawOf(path, IN_PATH),
    OmitHost: scheme !== '' && isRooted && authority === undefined,
    ForceQuery: query === '',
    RawQuery: query ?? '',
    Fragment: unescape(fragment),
    RawFragment: rawOf(fragment, IN_FRAGMENT),
  }
  return [url, null]
}

export function urlParse(text: string): Fallible<GoURL | null> {
  const [before, fragment] = stringsCut(text, '#')
  return parse(before, fragment, false)
}

export const urlParseRequestURI = (text: string): Fallible<GoURL | null> => parse(text, '', true)

export const urlIsAbs = (url: GoURL | null): boolean => deref(url).Scheme !== ''
export const urlPort = (url: GoURL | null): string => /:(\d*)$/.exec(deref(url).Host)?.[1] ?? ''
export const urlHostname = (url: GoURL | null): string =>
  deref(url)
    .Host.replace(/:\d*$/, '')
    .replace(/^\[([^]*)\]$/, '$1')

/** The spelling that a part came in, if that still stands for it and needs no more escapes. */
function spelled(value: string, raw: string, unsafe: RegExp): string {
  const isUsable =
    raw !== '' && raw.replace(/[!'()*[\]%]/g, '').search(unsafe) < 0 && urlPathUnescape(raw)[0] === value
  return isUsable ? raw : escape(value, unsafe)
}

export function urlEscapedPath(url: GoURL | null): string {
  const { Path, RawPath } = deref(url)
  return Path === '*' && RawPath === '' ? Path : spelled(Path, RawPath, IN_PATH)
}

export function urlString(url: GoURL | null): string {
  const { Scheme, Opaque, User, Host, Path, OmitHost, ForceQuery, RawQuery, Fragment, RawFragment } =
    deref(url)
  const start = Scheme && `${Scheme}:`
  const end =
    (ForceQuery || RawQuery ? `?${RawQuery}` : '') +
    (Fragment && `#${spelled(Fragment, RawFragment, IN_FRAGMENT)}`)
  if (Opaque) return start + Opaque + end
  const hasAuthority = Host || User || (Scheme && Path && !OmitHost)
  const head =
    start + (hasAuthority ? `//${User ? `${userinfoString(User)}@` : ''}${escape(Host, IN_HOST)}` : '')
  const path = urlEscapedPath(url)
  const joint = Host && /^[^/]/.test(path) ? '/' : head === '' && /^[^/]*:/.test(path) ? './' : ''
  return head + joint + path + end
}

export const userinfoUsername = (user: Userinfo | null): string => user?.username ?? ''
export const userinfoPassword = (user: Userinfo | null): [password: string, isSet: boolean] => [
  user?.password ?? '',
  user?.password !== undefined,
]

export const userinfoString = (user: Userinfo | null): string =>
  escape(userinfoUsername(user), IN_USER) +
  (user?.password === undefined ? '' : `:${escape(user.password, IN_USER)}`)

const MOST_PARAMETERS = 10_000

export function urlParseQuery(query: string): Fallible<Record<string, string[]>> {
  const values: Record<string, string[]> = {}
  const pairs = query.split('&')
  if (pairs.length > MOST_PARAMETERS) return failed(values, 'number of URL query parameters exceeded limit')
  let error: GoError | null = null
  for (const pair of pairs.filter(Boolean)) {
    const [rawKey, rawValue] = stringsCut(pair, '=')
    const [[key, keyError], [value, valueError]] = [urlQueryUnescape(rawKey), urlQueryUnescape(rawValue)]
    if (pair.includes(';')) error = new GoError('invalid semicolon separator in query')
    else if (keyError ?? valueError) error ??= keyError ?? valueError
    else mapSet(values, key, push(mapGet<string[]>(values, key, []), value))
  }
  return [values, error]
}

export const urlQuery = (url: GoURL | null): Record<string, string[]> => urlParseQuery(deref(url).RawQuery)[0]
export const valuesGet = (values: GoMap<Slice<string>>, key: string): string =>
  mapGet(values, key, null)?.[0] ?? ''
export const valuesHas = (values: GoMap<Slice<string>>, key: string): boolean => mapHas(values, key)
