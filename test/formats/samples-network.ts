import {
  ALNUM,
  anyCase,
  chars,
  DIGIT,
  HEX,
  int,
  LOWER,
  many,
  maybe,
  mostly,
  seq,
  type Text,
  words,
} from './random.js'

const v4 = many(mostly([int(0, 255), '0'], words('255 256 00 01 300')), 4, 4, '.')
const group = [chars(HEX, 1, 4), words('0 0 ffff FFFF 0000')]
const v6 = [
  many(group, 8, 8, ':'),
  seq(many(group, 0, 4, ':'), '::', many(group, 0, 4, ':')),
  seq(words('::ffff: :: 0:0:0:0:0:ffff: 1:2:3:4:5:6: 1:2:3:4:5:: 1:2:3:4:5:6:: ::ffff:0:'), [
    v4,
    '10.0.0.0',
    '0:0',
    'a00:0',
  ]),
]
const zoned = mostly(v6, seq(v6, '%eth0'))
const ip = [v4, zoned]
const cidr = seq(
  [ip, words('10.0.0.0 0.0.0.0 192.168.4.0 ::ffff:10.0.0.0 ::ffff:0.0.0.0 ::')],
  '/',
  mostly('', '00'),
  [int(0, 33), int(90, 129)],
)
const port = mostly(
  [int(0, 999), int(65530, 65540)],
  words('0 080 +80 -0 -1 + -  4294967300 4294967296 10737418240 99999999999999999999'),
)
const service = words(
  'http HTTPS ssh domain ftp ftps gopher imap2 imap3 imaps pop3 pop3s smtp submissions telnet',
)
const socket = seq(
  mostly([v4, seq('[', zoned, ']')], [v6, seq('[', v4, ']'), '']),
  ':',
  mostly(port, service),
)
const label = mostly(
  [chars(LOWER, 1, 8), seq(chars(ALNUM, 1), chars(`${ALNUM}---`, 0, 6), chars(ALNUM, 1))],
  chars(LOWER, 61, 64),
)
const host = mostly(many(label, 1, 4, '.'), seq(many(chars(LOWER, 61), 4, 4, '.'), '.', chars(LOWER, 4, 7)))

const escape = [seq('%', chars(HEX, 2)), words('%25 %20 %2f %2F %C3%A9 %5B % %4')]
const urlText = many(mostly(chars(ALNUM, 1), [escape, chars(' !"$&\'()*+,;=:@[]<>\\^`{|}~é', 1)]), 0, 6)
const urlHost = [host, host, v4, seq('[', mostly(v6, v4), maybe('%25', urlText), ']'), urlText]
const authority = seq(
  mostly('', seq(urlText, maybe(':', urlText), '@')),
  urlHost,
  maybe(':', port),
  mostly('', seq(',', host, ':', port)),
)
const scheme = anyCase(
  mostly(words('http https https file ftp'), words('a+b.c-1 1a mailto f\u0130le \u212a ')),
)
const tail = seq(many(seq('/', urlText), 0, 2), maybe('?', urlText), maybe('#', urlText))
const url = mostly(seq(scheme, '://', authority, tail), [
  seq(scheme, words(': :/ :// :///'), urlText, tail),
  tail,
  words('* *#a file:/ file:%2f file:/%2f file://h/ a: a:? a:#'),
])

const atom = many(mostly(chars(ALNUM, 1), chars("!#$%&'*+/=?^_`{|}~-é中", 1)), 1, 6)
const quoted = seq(
  '"',
  many([atom, [' ', '\t', '\\"', '\\\\', '\\a', '@', '"', '(', '<', ':', ';', '\r\n ']], 0, 4),
  '"',
)
const mailLabel = mostly(label, chars('a1-~_ü', 1, 3))
const email = seq(
  mostly([many(atom, 1, 3, '.'), atom, quoted], seq(quoted, '@b.c', quoted)),
  '@',
  many(mailLabel, 1, 3, '.'),
  '.',
  mostly(chars(LOWER, 1, 4), mailLabel),
)

const urnText = many(mostly(chars(ALNUM, 1), [escape, chars("()+,-.:=@;$_!*'~&/?", 1), '%zz']), 1, 5)
const urn = seq(
  words('urn: urn: URN: uRn:'),
  mostly(
    [chars(`${LOWER}0-`, 1, 6), chars('urnURN-01a', 1, 5), 'isbn', seq('urn-', chars(ALNUM, 0, 2))],
    chars(LOWER, 31, 33),
  ),
  ':',
  urnText,
  maybe(many([urnText, words('?+ ?= ?+a ?=b # /')], 1, 4)),
)
const mac = [6, 6, 7, 8, 20].map((bytes) => [
  many(chars(HEX, 2), bytes, bytes, ':'),
  many(chars(`${HEX}ABF`, 2), bytes, bytes, '-'),
  many(chars(HEX, 4), bytes >> 1, bytes >> 1, '.'),
  chars(HEX, bytes * 2),
])
const option = seq(chars(`${LOWER}1`, 1, 4), '=', chars(ALNUM, 1, 4))

/** Texts at or near each tag about addresses. A key lists the tags that share a generator. */
export const networkSamples: Record<string, Text> = {
  'ip ipv4 ipv6 ip_addr ip4_addr ip6_addr': ip,
  'cidr cidrv4 cidrv6': cidr,
  'tcp_addr tcp4_addr tcp6_addr udp_addr udp4_addr udp6_addr': socket,
  unix_addr: [tail, '@name'],
  mac,
  'hostname hostname_rfc1123 fqdn': seq(host, mostly('', '.')),
  'hostname_label dns_rfc1035_label': label,
  hostname_port: seq(mostly(host, ['', v4, seq('[', [host, v6, ''], ']')]), ':', port),
  'url http_url https_url uri': url,
  origin: mostly(seq(scheme, '://', urlHost, maybe(':', port)), url),
  url_encoded: urlText,
  email,
  'urn_rfc2141 urn_rfc8141': urn,
  mongodb_connection_string: seq(
    words('mongodb:// mongodb+srv://'),
    maybe(chars(ALNUM, 1, 4), ':', chars('ab1$:/?#[]@', 1, 5), '@'),
    many(seq(chars(`${LOWER}1.-`, 1, 8), maybe(':', chars(DIGIT, 1, 5))), 1, 3, ','),
    maybe('/', mostly(chars('abZ-_', 1, 5), chars('a', 63, 65))),
    maybe('?', many(mostly(option, ''), 1, 3, '&')),
  ),
}
