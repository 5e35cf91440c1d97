import type { Rule } from '../../../core/types.js'
import { checkChoice, matching, tested } from '../../everyday/define.js'
import { familyOf, goCidrv4, parseCidr } from '../go-ip.js'
import { dnsLabel, fqdn, goHostname, hostAndPort, hostnamePort } from '../hosts.js'
import { isBefore } from './version.js'

/** A label may end in a hyphen. */
const isLooseHostname = (text: string): boolean =>
  text.split('.').every((label) => /^(?!-)[A-Za-z\d-]{1,63}$/.test(label))

const isLoose952 = (text: string): boolean =>
  /^[A-Za-z](?!\.)[A-Za-z\d.-]*[A-Za-z\d]$/.test(text) && !text.includes('..')

/**
 * `goHostname` at a version. Before 10.30.3 a label may end in a hyphen. By RFC 952 it may also start with one, and be
 * of any length, but the first needs two characters.
 */
export function goHostnameAt(version: string, rfc: 952 | 1123 = 952): Rule<string> {
  checkChoice('goHostnameAt', rfc, [952, 1123])
  if (!isBefore(version, '10.30.3')) return goHostname(rfc)
  return tested('hostname', 'host name', rfc === 952 ? isLoose952 : isLooseHostname)
}

/** `hostnamePort` at a version. Before 10.30.3 a label may end in a hyphen. */
export function hostnamePortAt(version: string): Rule<string> {
  return isBefore(version, '10.30.3') ? hostAndPort(isLooseHostname) : hostnamePort()
}

/** `fqdn` at a version. Before 10.30.4 it may be of any length, and before 10.30.2 its last label holds no hyphen. */
export function fqdnAt(version: string): Rule<string> {
  if (!isBefore(version, '10.30.4')) return fqdn()
  const last = isBefore(version, '10.30.2') ? /\.[A-Za-z][A-Za-z\d]*$/ : /\.[A-Za-z][^.]*$/
  return tested('fqdn', 'fully qualified domain name', (text) => {
    const name = text.replace(/\.$/, '')
    return isLooseHostname(name) && last.test(name)
  })
}

/** `dnsLabel` at a version. Before 10.26.0 it may be of any length. */
export function dnsLabelAt(version: string): Rule<string> {
  return isBefore(version, '10.26.0')
    ? matching('dnsLabel', 'DNS label', /^(?=[a-z])[a-z\d-]*[a-z\d]$/)
    : dnsLabel()
}

/** `goCidrv4` at a version. Before 10.15.5 host bits may be set. */
export function goCidrv4At(version: string): Rule<string> {
  return isBefore(version, '10.15.5')
    ? tested('cidrv4', 'IPv4 CIDR block', (text) => familyOf(parseCidr(text)?.groups) === 4)
    : goCidrv4()
}
