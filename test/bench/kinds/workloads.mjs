// Kinds of schema beyond plain objects. Each has `make`, and `spoil`: changes that break one rule each.

const list = (length, item) => Array.from({ length }, (_, i) => item(i))
const user = (i) => ({ name: `user${i}`, email: `user${i}@example.com`, age: 18 + (i % 60) })

const event = (i) =>
  [
    { type: 'click', x: i, y: i / 2 },
    { type: 'key', key: `k${i}`, repeat: i % 2 === 0 },
    { type: 'scroll', delta: -i },
  ][i % 3]

const tree = (i, depth) => ({
  id: i,
  name: `node ${i}`,
  children: depth ? list(3, (j) => tree(i * 3 + j, depth - 1)) : [],
})

const twoDigits = (number) => String(number).padStart(2, '0')

export const isFree = async (name) => name !== 'taken'

export const kinds = {
  async: {
    make: user,
    spoil: [{ name: 'taken' }, { name: 'x' }, { email: 'x' }, { age: 1.5 }],
  },
  tidy: {
    make: (i) => ({
      title: `  Title ${i} `,
      published: `2024-${twoDigits(1 + (i % 12))}-${twoDigits(1 + (i % 28))}${i % 2 ? `T${twoDigits(i % 24)}:30:00Z` : ''}`,
      link: `https://example.com/posts/${i}`,
      tags: `a,b,c${i}`,
      ...(i % 2 === 0 && { page: i }),
    }),
    spoil: [{ title: '  ' }, { published: 'soon' }, { link: 'x' }, { tags: 1 }, { page: 1.5 }],
  },
  json: {
    make: (i) => ({
      data: { user: user(i), events: list(5, (j) => event(i + j)), next: null, ids: [i, i + 1] },
    }),
    spoil: [{ data: [{ a: undefined }] }, { data: { a: [1n] } }],
  },
  tree: {
    make: (i) => tree(i, 3),
    spoil: [{ id: 1.5 }, { children: [{ id: 1, name: 1, children: [] }] }],
  },
  record: {
    make: (i) => Object.fromEntries(list(20, (j) => [`item${j}`, { price: i + j / 4, stock: j }])),
    spoil: [{ item0: { price: -1, stock: 1 } }, { other: { price: 1, stock: 1.5 } }],
  },
}
