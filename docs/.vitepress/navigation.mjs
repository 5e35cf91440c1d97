export const nav = [
  { text: 'Guide', link: '/guide.html' },
  { text: 'Schemas', link: '/schemas.html' },
  { text: 'Go', link: '/endpoints.html' },
  { text: 'API', link: '/reference/index.html', activeMatch: '^/reference/' },
  // With a target, the site's router leaves the link to the browser.
  { text: 'Playground', link: '/play/index.html', target: '_self' },
]

/** The pages of the manual, by section. A page's entry is its first heading. */
export const sections = {
  Start: ['guide', 'migrating', 'playground'],
  'Schemas in code': ['schemas', 'steps', 'cross-field', 'formats', 'issues', 'messages'],
  'From a Go service': ['endpoints', 'client', 'responses', 'go-requests', 'go-translation', 'huma', 'ozzo'],
  'The command': ['cli', 'check', 'lint'],
  'Go tags in TypeScript': [
    'go-playground',
    'go-playground-tags',
    'go-versions',
    'govalidator',
    'go-dialects',
  ],
  'Other libraries': ['frameworks', 'fp-ts', 'json-schema'],
  Databases: ['entities', 'ent'],
  'The project': ['upgrading', 'performance', 'agreement', 'architecture'],
}
