import type { Rule } from '../../../core/types.js'
import { tested } from '../../everyday/define.js'
import { type GoUrl, parseGoUrl } from '../go-url-parser.js'
import { goHttpUrl, goUrl, hasHost, parseLowered } from '../urls.js'
import { isBefore } from './version.js'

const namesSomething = (url: GoUrl | undefined): boolean =>
  url !== undefined && (url.host !== '' || url.opaque !== '' || url.fragment !== '')

/** Go reads it as a request line, where `#` starts nothing and is as good as `^`: fit for a path, not for a host. */
const isFileUrl = (text: string): boolean =>
  /^f[i\u0130]le:\//i.test(text) && parseLowered(text.replaceAll('#', '^')) !== undefined

function urlTest(version: string): (text: string) => boolean {
  if (isBefore(version, '10.14.1')) return (text) => parseGoUrl(text.split('#', 1)[0]!) !== undefined
  if (isBefore(version, '10.16.0')) return (text) => namesSomething(parseGoUrl(text))
  return (text) => isFileUrl(text) || namesSomething(parseLowered(text))
}

/** `goUrl` at a version. In 10.14.0 a scheme is enough; `file:///a` fails from then until 10.16.0, and `file:/` passes until 10.27.0. */
export function goUrlAt(version: string): Rule<string> {
  return isBefore(version, '10.27.0') ? tested('url', 'URL', urlTest(version)) : goUrl()
}

/** `goHttpUrl` at a version. In 10.14.0 the host may be missing. */
export function goHttpUrlAt(version: string): Rule<string> {
  if (!isBefore(version, '10.16.0')) return goHttpUrl()
  const [isUrl, needsHost] = [urlTest(version), !isBefore(version, '10.14.1')]
  const isHttp = (text: string): boolean =>
    needsHost ? hasHost(text, ['http', 'https']) : /^https?:\/\//i.test(text)
  return tested('httpUrl', 'HTTP or HTTPS URL', (text) => isUrl(text) && isHttp(text))
}
