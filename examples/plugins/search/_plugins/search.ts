import { type Document, definePlugin, type Site } from 'edgewick'

/* A request reads one part of the index for each word, and the records of the posts that it lists. */
const PARTS = 256
const MOST_WORDS = 4
const MOST_RESULTS = 10

const wordsIn = (text: string): string[] => [...new Set(text.toLowerCase().match(/[\p{L}\p{N}]{2,}/gu))]

function partOf(word: string): string {
  let hash = 0
  for (let at = 0; at < word.length; at++) hash = (hash * 31 + word.charCodeAt(at)) % PARTS
  return `_search/${hash}.txt`
}

/** The positions in `site.posts` of those that have the word. */
async function positionsOf(word: string, site: Site): Promise<number[]> {
  const part = (await site.readFile(partOf(word))) ?? ''
  const start = part.indexOf(`\n${word} `)
  return start === -1 ? [] : JSON.parse(part.slice(start + word.length + 2, part.indexOf('\n', start + 1)))
}

export default definePlugin((plugin) => {
  // It runs last, when no other generator can move a post.
  plugin.generator(
    (site) => {
      const index = new Map<string, number[]>()
      for (const [position, { data, content }] of site.posts.toReversed().entries()) {
        const text = content.replace(/\{%-?\s*comment\b.*?endcomment\s*-?%\}|\{[{%].*?[%}]\}/gs, ' ')
        for (const word of wordsIn(`${data.title} ${text}`)) {
          if (!index.has(word)) index.set(word, [])
          index.get(word)?.push(position)
        }
      }
      for (const [path, entries] of Map.groupBy(index, ([word]) => partOf(word))) {
        site.packFile(path, `\n${entries.map(([word, positions]) => `${word} [${positions}]\n`).join('')}`)
      }
    },
    { priority: 'lowest' },
  )

  plugin.route(
    'GET',
    '/search.json',
    async (request, { site }) => {
      const words = wordsIn(new URL(request.url).searchParams.get('q') ?? '').slice(0, MOST_WORDS)
      const lists = await Promise.all(words.map((word) => positionsOf(word, site)))
      const found = lists.reduce((both, list) => {
        const others = new Set(list)
        return both.filter((position) => others.has(position))
      }, lists.pop() ?? [])
      const newest = found.slice(0, MOST_RESULTS)
      const posts = (await Promise.all(newest.map((position) => site.read('posts', position)))) as Document[]
      const results = posts.map(({ url, data }) => ({ title: data.title, url: site.filters.relative_url(url) }))
      return Response.json({ total: found.length, results })
    },
    { cache: true },
  )
})
