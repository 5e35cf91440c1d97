import { definedAs, type Library } from '../library.js'

export const NET: readonly Library[] = [
  {
    path: 'net',
    declarations: `type ( IP []byte; IPMask []byte; IPNet struct{ IP IP; Mask IPMask } )`,
    ported: `
func JoinHostPort(host, port string) string
func ParseCIDR(s string) (IP, *IPNet, error)
func ParseIP(s string) IP
func SplitHostPort(hostport string) (string, string, error)
func (ip IP) Equal(other IP) bool
func (ip IP) IsGlobalUnicast() bool
func (ip IP) IsInterfaceLocalMulticast() bool
func (ip IP) IsLinkLocalMulticast() bool
func (ip IP) IsLinkLocalUnicast() bool
func (ip IP) IsLoopback() bool
func (ip IP) IsMulticast() bool
func (ip IP) IsPrivate() bool
func (ip IP) IsUnspecified() bool
func (ip IP) String() string
func (ip IP) To16() IP
func (ip IP) To4() IP
func (n *IPNet) Contains(ip IP) bool`,
    adapted: `
type IP struct{}
type IPNet struct{ IP IP }
func ParseMAC(s string) ([]byte, error)`,
    types: {
      IP: { json: { format: 'ip' }, held: 'text' },
      IPNet: { held: { type: 'std.IPNet' } },
    },
  },
  { path: 'net/http', ...definedAs({ Header: 'map[string][]string' }) },
  {
    path: 'net/mail',
    ported: `
type Address struct{ Name, Address string }
func ParseAddress(address string) (*Address, error)
func ParseAddressList(list string) ([]*Address, error)`,
    types: { Address: { json: 'declared', held: { type: 'std.MailAddress' } } },
  },
  {
    path: 'net/netip',
    declarations: 'type ( Addr struct{ _ hidden }; Prefix struct{ _ hidden } )',
    adapted: 'type Addr struct{}\ntype Prefix struct{}',
    ported: `
func MustParseAddr(s string) Addr
func MustParsePrefix(s string) Prefix
func ParseAddr(s string) (Addr, error)
func ParsePrefix(s string) (Prefix, error)
${'Is4 Is4In6 Is6 IsGlobalUnicast IsLinkLocalMulticast IsLinkLocalUnicast IsLoopback IsMulticast IsPrivate IsUnspecified IsValid'.replace(/(\w+) ?/g, 'func (ip Addr) $1() bool\n')}func (ip Addr) BitLen() int
func (ip Addr) String() string
func (ip Addr) Unmap() Addr
func (ip Addr) Zone() string
func (p Prefix) Addr() Addr
func (p Prefix) Bits() int
func (p Prefix) Contains(ip Addr) bool
func (p Prefix) IsValid() bool
func (p Prefix) String() string`,
    types: {
      Addr: { json: { text: 'an IP address', isStruct: true }, held: 'text' },
      Prefix: { json: { text: 'a network', isStruct: true }, held: 'text' },
    },
  },
  {
    path: 'net/url',
    declarations: `type Userinfo struct{ _ hidden }`,
    ported: `
type URL struct{ Scheme, Opaque, Host, Path, RawPath, RawQuery, Fragment, RawFragment string; User *Userinfo; OmitHost, ForceQuery bool }
type Values map[string][]string
func Parse(rawURL string) (*URL, error)
func ParseQuery(query string) (Values, error)
func ParseRequestURI(rawURL string) (*URL, error)
func PathEscape(s string) string
func PathUnescape(s string) (string, error)
func QueryEscape(s string) string
func QueryUnescape(s string) (string, error)
func (u *URL) EscapedPath() string
func (u *URL) Hostname() string
func (u *URL) IsAbs() bool
func (u *URL) Port() string
func (u *URL) Query() Values
func (u *URL) String() string
func (u *Userinfo) Password() (string, bool)
func (u *Userinfo) String() string
func (u *Userinfo) Username() string
func (v Values) Get(key string) string
func (v Values) Has(key string) bool`,
    adapted: `type Userinfo struct{}`,
    types: {
      URL: { held: { type: 'std.GoURL' } },
      Userinfo: { held: { type: 'std.Userinfo' } },
      Values: { json: { like: 'map[string][]string' } },
    },
  },
]
