import type { Field, Question } from './question.js'

/** Fields as `Name type rules`, one on each line. */
const fields = (lines: string): Field[] =>
  lines
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => {
      const [, name, type, rules] = /^(\S+) (\S+) ?(.*)$/.exec(line)!
      return [name!, type!, rules ? `validate:"${rules}"` : '']
    })

function ask(structs: string | Record<string, string>, ...bodies: unknown[]): Question {
  const named = Object.entries(typeof structs === 'string' ? { Root: structs } : structs)
  return {
    structs: named.map(([name, lines]) => ({ name, fields: fields(lines) })),
    bodies: bodies.map((body) => JSON.stringify(body)),
  }
}

const one = (field: string, ...values: unknown[]): Question =>
  ask(`V ${field}`, ...values.map((V) => ({ V })))

/** Two items with the same field, a nil beside it, and two nils. */
const twice = (type: string, P: unknown, structs = {}): Question =>
  ask(
    { ...structs, Item: `P ${type}`, Root: 'V []Item unique' },
    { V: [{ P }, { P }] },
    { V: [{ P }, {}] },
    { V: [{}, {}] },
  )

/** Under `unique=P`: a nil item beside one that lacks the field, then two of each. */
const besideNil = (type: string): Question =>
  ask(
    { Item: `P ${type}`, Root: 'V []*Item unique=P' },
    { V: [null, {}] },
    { V: [{}, {}] },
    { V: [null, null] },
  )

const embeddingPointer = (inner: string, item: object): Question => {
  const question = ask(
    { In: inner, Item: 'In *In', Root: 'V []Item unique' },
    { V: [item, item] },
    { V: [item, {}] },
  )
  question.structs[1]!.fields[0]!.push('embedded')
  return question
}

const day = (text: string): string => `${text}T00:00:00Z`
const PERSON = 'Name string contains=jack\n Age int gte=18\n Address string endswith=市'
const HOME = 'Street string required\n City string required\n Planet string required\n Phone string required'
const home = { Street: 'Dock 4', Planet: 'Mars', Phone: 'none' }

/** The traps of Go's decoder and validator, and the cases that its documentation and tutorials work through. */
export const EXAMPLES: Record<string, Question> = {
  'required rejects zero values': ask(
    'N int required\n B bool required',
    { N: 0, B: false },
    { N: 1, B: true },
  ),
  'required accepts a pointer to zero': ask(
    'N *int required\n S *string required\n A any required',
    { N: 0, S: '', A: false },
    {},
  ),
  'required accepts an empty slice': one('[]string required', [], null),
  'omitempty on a string': one('string omitempty,email', '', 'x'),
  'omitempty on a pointer': one('*string omitempty,email', '', null),
  'a nil pointer fails its first rule': one('*string email', undefined),
  'an absent string is empty': one('string min=1', undefined),
  'null is zero': one('int', null, 1.5, '1'),
  'integer ranges': one('uint8', 255, 256, -1),
  'length in code points': one('string len=2', '😀😀', '😀'),
  'bytes are base64': one('[]byte len=3', 'YWJj', 'YWI=', 'abc', [1, 2, 3]),
  'the zero time': one('time.Time required', day('0001-01-01'), day('0001-01-02')),
  'durations are nanoseconds': one('time.Duration gte=1s', 5, 1e9),
  email: one('string email', 'a@b.c', 'jörg@münchen.example', 'a@b'),
  url: one('string url', 'localhost:8080', 'localhost'),
  ipv4: one('string ipv4', '::ffff:192.0.2.1'),
  cidrv4: one('string cidrv4', '192.0.2.7/24', '192.0.2.0/24'),
  lowercase: one('string lowercase', ''),
  alternatives: one('string alpha|numeric', 'a1', '1'),
  'a built-in alias': one('string iscolor', 'x', '#fff'),
  'escaped separators': ask(
    'A string contains=0x2C\n B string eq=a0x7Cb\n C string contains=0x2c',
    { A: ',', B: 'a|b', C: ',' },
    {},
  ),
  'keys and values': one('map[string]int dive,keys,min=2,endkeys,gt=0', { a: 0 }),
  'no dive, no inner rules': ask(
    { Inner: 'N int required', Root: 'List []Inner required' },
    { List: [{}] },
    { List: [{ N: 'x' }] },
  ),
  'an absent struct is judged as zero': ask({ Inner: 'N int required', Root: 'In Inner' }, {}),
  'keys match without case': ask('Name string required', { NAME: 'x' }),
  'text is ordered by length or by content': ask('A string\n B string gtfield=A\n C string gtcsfield=A', {
    A: 'aa',
    B: 'z',
    C: 'z',
  }),
  'a failed field is still compared': ask('A string min=3\n B string eqfield=A', { A: 'a', B: 'b' }),
  'rules go on after a conditional one': ask('P string\n E string required_without=P,email', { P: 'x' }),

  'nullable fields': ask(
    'Name string required\n Bio string omitempty,min=10,max=500\n Email *string omitempty,email\n Age *int omitempty,gte=18',
    { Name: 'a', Bio: 'long enough to pass', Email: 'a@example.com', Age: 30 },
    { Name: 'a', Bio: '', Email: null, Age: null },
    { Name: 'a', Bio: 'brief', Email: 'nope', Age: 12 },
  ),
  'string formats': ask(
    `Email string required,email\n Site string omitempty,url\n Path string omitempty,uri\n First string required,alpha
     User string required,alphanum\n Any string omitempty,alphaunicode\n Plain string omitempty,ascii
     Lower string omitempty,lowercase\n Upper string omitempty,uppercase\n Color string omitempty,hexcolor
     ID string omitempty,uuid4\n IP string omitempty,ip\n V4 string omitempty,ipv4\n V6 string omitempty,ipv6
     MAC string omitempty,mac\n JSON string omitempty,json\n B64 string omitempty,base64\n JWT string omitempty,jwt`,
    {
      Email: 'a@example.org',
      Site: 'https://example.org',
      Path: '/v2/items',
      First: 'Ab',
      User: 'ab12',
      Any: 'Åsa',
      Plain: 'x1',
      Lower: 'ab',
      Upper: 'AB',
      Color: '#0A0B0C',
      ID: '3f2b8c1e-7d4a-4e6f-9a1b-2c3d4e5f6a7b',
      IP: '192.0.2.1',
      V4: '198.51.100.2',
      V6: '2001:db8::7',
      MAC: '02:00:5e:10:00:01',
      JSON: '{"a":1}',
      B64: 'dGFn',
      JWT: 'eyJhIjoxfQ.eyJiIjoyfQ.c2ln',
    },
    {
      Email: 'a-b',
      Site: 'no url',
      Path: '',
      First: 'A1',
      User: 'a b',
      Any: 'a!',
      Lower: 'aB',
      Upper: 'aB',
      Color: 'blue',
      ID: 'id',
      IP: '300.1.1.1',
      V4: 'x',
      V6: 'x',
      MAC: 'x',
      JSON: 'x y',
      B64: 'x y!',
      JWT: 'no.real.token',
    },
  ),
  'string lengths and parts': ask(
    `Password string required,min=8\n User string required,max=20\n PIN string required,len=4\n Bio string required,min=10,max=500
     About string required,contains=Go\n Safe string required,excludes=<script>\n Slug string required,startswith=blog-
     Image string required,endswith=.jpg\n Login string required,excludes=admin\n File string required,excludes=.exe`,
    {
      Password: 'abcdefgh',
      User: 'u',
      PIN: '0000',
      Bio: 'ten letters',
      About: 'Go on',
      Safe: 'x',
      Slug: 'blog-1',
      Image: 'a.jpg',
      Login: 'u',
      File: 'a.txt',
    },
    {
      Password: 'abc',
      User: 'u'.repeat(21),
      PIN: '00000',
      Bio: 'few',
      About: 'go',
      Safe: '<script>',
      Slug: 'x',
      Image: 'a.png',
      Login: 'admins',
      File: 'a.exe',
    },
  ),
  numbers: ask(
    `Age int required,gte=18\n Score int required,lte=100\n Price float64 required,gt=0\n Off float64 required,lt=100
     Stars int required,gte=1,lte=5\n Again int required,eqfield=Age\n Some int required,ne=0\n Many int required,gte=1
     Digits string required,numeric\n Whole int required,number\n Degrees int required\n Count int required,min=1,max=100`,
    {
      Age: 30,
      Score: 70,
      Price: 2.5,
      Off: 5,
      Stars: 3,
      Again: 30,
      Some: 1,
      Many: 2,
      Digits: '42',
      Whole: 7,
      Degrees: -3,
      Count: 9,
    },
    {
      Age: 17,
      Score: 101,
      Price: 0,
      Off: 100,
      Stars: 6,
      Again: 18,
      Some: 0,
      Many: 2,
      Digits: 'x',
      Whole: 0,
      Degrees: 0,
      Count: 101,
    },
  ),
  decimals: ask(
    'Price float64 required,numeric\n Amount float64 required,gt=0\n Share float64 required,gte=0,lte=100\n Money string required,numeric\n Tax float64 required,gte=0.00,lte=0.30',
    { Price: 1.25, Amount: 3.5, Share: 12.5, Money: '10.05', Tax: 0.3 },
    { Price: -1, Amount: 0, Share: 100.5, Money: 'ten', Tax: 0.31 },
  ),
  booleans: ask(
    'Terms bool required,eq=true\n Blocked bool eq=false\n Active bool boolean\n Checked *bool omitempty\n Text string omitempty,oneof=true false',
    { Terms: true, Active: true, Checked: true, Text: 'false' },
    { Terms: false, Blocked: true, Checked: null, Text: 'maybe' },
  ),
  'a condition on a boolean': ask(
    'News bool boolean\n Email string required_if=News true,omitempty,email',
    { News: true, Email: 'a@example.org' },
    { News: true },
    {},
  ),
  arrays: ask(
    `Tags []string required,min=1,max=5\n Emails []string required,dive,email\n IDs []int required,unique\n Three []int required,len=3
     Scores []int required,min=1,max=10,dive,gte=0,lte=100\n Words []string omitempty,dive,alpha\n Roles []string required,dive,oneof=admin user guest`,
    {
      Tags: ['a'],
      Emails: ['a@example.org'],
      IDs: [1, 2],
      Three: [1, 2, 3],
      Scores: [0, 100],
      Words: ['ab'],
      Roles: ['guest'],
    },
    {
      Tags: [],
      Emails: ['a', 'b'],
      IDs: [1, 1],
      Three: [1],
      Scores: [1, 101],
      Words: ['a1', 'b!'],
      Roles: ['root'],
    },
  ),
  dates: ask(
    'Born time.Time required\n Event time.Time required,gtefield=Born\n Text string required,datetime=2006-01-02\n Made time.Time required\n Changed *time.Time omitempty',
    {
      Born: day('1980-05-05'),
      Event: day('2020-05-05'),
      Text: '2020-05-05',
      Made: day('2020-01-01'),
      Changed: day('2021-01-01'),
    },
    {
      Born: day('2020-05-05'),
      Event: day('1980-05-05'),
      Text: '2020/05/05',
      Made: day('0001-01-01'),
      Changed: null,
    },
  ),
  'date ranges': ask(
    'Start time.Time required\n End time.Time required,gtefield=Start\n Past time.Time required,ltefield=Now\n Now time.Time required\n Later time.Time required,gtefield=Now',
    {
      Start: day('2020-01-01'),
      End: day('2020-02-01'),
      Past: day('2010-01-01'),
      Now: day('2020-01-01'),
      Later: day('2030-01-01'),
    },
    {
      Start: day('2020-02-01'),
      End: day('2020-01-01'),
      Past: day('2030-01-01'),
      Now: day('2020-01-01'),
      Later: day('2010-01-01'),
    },
  ),
  enums: ask(
    'Role string required,oneof=admin user guest\n Rank int required,oneof=1 2 3 4 5\n Stage string required,oneof=staging production\n Team string omitempty,oneof=sales hr',
    { Role: 'user', Rank: 5, Stage: 'staging', Team: 'hr' },
    { Role: 'root', Rank: 6, Stage: 'STAGING', Team: 'legal' },
  ),
  conditions: ask(
    `Elsewhere bool boolean\n To string required_if=Elsewhere true\n Pay string required,oneof=card cash\n Card string required_unless=Pay cash
     Country string omitempty\n Zip string required_with=Country\n Phone string omitempty\n Email string required_without=Phone,email`,
    {
      Elsewhere: true,
      To: 'x',
      Pay: 'card',
      Card: '1',
      Country: 'SE',
      Zip: '1',
      Phone: '1',
      Email: 'a@example.org',
    },
    { Pay: 'cash', Phone: '1' },
    { Elsewhere: true, Pay: 'card', Country: 'SE' },
  ),
  confirmation: ask(
    'Password string required,min=8\n Again string required,eqfield=Password',
    { Password: 'abcdefgh', Again: 'abcdefgh' },
    { Password: 'abcdefgh', Again: 'x' },
  ),
  ranges: ask(
    'Low float64 required,gte=0\n High float64 required,gtefield=Low\n Young int required,gte=0\n Old int required,gtefield=Young,lte=120',
    { Low: 1, High: 2, Young: 20, Old: 60 },
    { Low: 2, High: 1, Young: 60, Old: 20 },
  ),
  'the six comparisons': ask(
    'A int required\n B int eqfield=A\n C int nefield=A\n D int gtfield=A\n E int gtefield=A\n F int ltfield=D\n G int ltefield=D',
    { A: 1, B: 1, C: 2, D: 3, E: 1, F: 2, G: 3 },
    { A: 1, B: 2, C: 1, D: 1, E: 0, F: 1, G: 2 },
  ),
  'text that contains and ends': ask(PERSON, { Name: 'blackjack', Age: 17, Address: '北京市' }, {}),
  'a slice of structs': ask(
    { Person: PERSON, Root: 'V []Person dive' },
    { V: [{ Name: 'jack', Age: 3, Address: '市' }] },
  ),
  'across structs': ask(
    {
      Pair: 'First string eqfield=Second\n Second string',
      Root: 'User string necsfield=Pair.First\n Pair Pair',
    },
    { User: 'a', Pair: { First: 'a', Second: 'b' } },
    { User: 'b', Pair: { First: 'a', Second: 'a' } },
  ),
  'an own alias': {
    ...ask('First string name\n Last string name', {}, { First: 'a', Last: 'jack' }),
    options: { aliases: { name: 'max=10,min=1,contains=jack' } },
  },
  'an own rule': one('int even', 2, 3),
  'a custom type': ask(
    'Name sql.NullString required\n Age sql.NullInt64 required',
    { Name: { String: '', Valid: true } },
    { Name: { String: 'a', Valid: true }, Age: { Int64: 1, Valid: true } },
  ),
  'pointers in a slice': ask(
    {
      Home: HOME,
      Root: 'Name string required\n Age uint8 gte=0,lte=130\n Email string required,email\n Color string hexcolor|rgb|rgba\n Homes []*Home required,dive,required',
    },
    { Name: 'a', Age: 131, Email: 'a@example.org', Color: '#000', Homes: [home, null] },
  ),
  'a skipped field': ask(
    {
      Detail: 'Text string -',
      Root: 'Name string required,max=60\n Nick string omitempty,max=60\n Sub Detail',
    },
    { Name: '' },
  ),
  'rules run in order': one('int min=10,max=0', 5, 11),
  'alternatives after omitempty': one('string omitempty,rgb|rgba', '', 'rgb(1,2,3)', 'red'),
  'unique: a pointer to an empty array': twice('*[0]int', []),
  'unique: a pointer to an array of empty arrays': twice('*[2][0]string', []),
  'unique: a pointer to an array of empty structs': twice('*[2]struct{}', []),
  'unique: a pointer to an empty struct': twice('*struct{}', {}),
  'unique: a pointer to a struct without a size': twice('*In', {}, { In: 'A [0]int\n B struct{}' }),
  'unique: a pointer to a struct that holds a pointer': twice('*In', {}, { In: 'A *[0]int' }),
  'unique: a pointer to an array of one': twice('*[1]int', []),
  'unique: a pointer to an empty slice': twice('*[]int', []),
  'unique: a pointer to an any': twice('*any', 1),
  'unique: an any': twice('any', 1),
  'unique: a pointer to a custom type': twice('*sql.NullString', {}),
  'unique: a custom type': twice('sql.NullString', { String: 'a' }),
  'unique: an embedded pointer without a size': embeddingPointer('A [0]int', { A: [] }),
  'unique: an embedded pointer': embeddingPointer('A int', { A: 1 }),
  'unique: pointers to empty arrays as items': one('[]*[0]int unique', [[], []], [[], null]),
  'unique: arrays of pointers to empty arrays': one('[][1]*[0]int unique', [[[]], [[]]], [[[]], [null]]),
  ...Object.fromEntries(
    ['any', '*any', '*int', 'int', 'string', 'struct{}', '[0]int', 'time.Time', 'sql.NullString'].map(
      (type) => [`unique: a nil item beside an absent ${type}`, besideNil(type)],
    ),
  ),
  'unique: nil beside struct{}': one('[]*struct{} unique', [{}, null], [{}]),
  'unique: nil beside an empty struct with a name': one('[]*Marker unique', [{}, null], [{}, {}]),

  'Var: email': one('string required,email', 'a@example.org', 'a.example.org'),
  'Var: text': one('string max=5,contains=a,min=1,endswith=l', 'tag'),
  'Var: number': one('int gte=19', 18),
  'Var: lengths': one('string omitempty,min=1,max=10', '', 'eleven long'),
  'Var: a slice': one('[]string max=5,dive,contains=a,min=5', ['tag', 'pipe', 'tagpipe']),
  'Var: emails': one('[]string required,dive,email', ['a@example.org'], ['a']),
  'Var: a map': one('map[string]int dive,keys,alpha,endkeys,gte=18', { a: 20 }, { a1: 17 }),
}
