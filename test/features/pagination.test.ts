import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const notes = Object.fromEntries(Array.from({ length: 27 }, (_, at) => [`_notes/${100 + at}.md`, page('')]))
const site = await serve(
  { after },
  {
    ...notes,
    '_config.yml': 'collections: [notes, empty]',
    '_data/shop/books.yml':
      '[{name: c, year: 3}, {name: a, year: 10}, {name: e}, {name: b, year: 2}, {name: d, year: 4}]',
    'notes.html': page('{{ page.paginator.posts.size }} from {{ page.paginator.posts[0].title }}', {
      paginate: { collection: 'notes' },
    }),
    'books.md': page(
      '{% assign p = page.paginator %}{{ p.index }}/{{ p.pages.size }} {{ p.posts | map: "name" | join }} {{ p.first.url }} {{ p.previous.url }} {{ p.next.url }} {{ p.last.url }}',
      {
        permalink: '/library/',
        paginate: { data: 'shop.books', per_page: 2, permalink: '/library/:num/', sort_by: 'year' },
      },
    ),
    'newest.html': page('{{ page.paginator.posts[0].title }}', {
      paginate: { collection: 'notes', per_page: 99, sort_descending: true },
    }),
    'none.html': page('{{ page.paginator.posts.size }} of {{ page.paginator.pages.size }}', {
      paginate: { collection: 'empty' },
    }),
    'old.html': page('{{ page.paginate }}{{ page.paginator }}', { paginate: true }),
    'link.html': page('{% link books.md %}'),
  },
)

test('a collection is split 25 to a page, and the first keeps its URL', async () => {
  assert.equal(await site.text('/notes.html'), '25 from 100')
  assert.equal(await site.text('/notes/page/2/'), '2 from 125')
  for (const path of ['/notes/page/1/', '/notes/page/3/']) assert.equal((await site.get(path)).status, 404)
  assert.equal(await site.text('/newest'), '126')
  assert.equal(await site.text('/none'), '0 of 1')
})

test('data is sorted, and the pages know each other', async () => {
  assert.equal(await site.text('/library/'), '<p>1/3 b c /library/  /library/2/ /library/3/</p>\n')
  assert.equal(await site.text('/library/2/'), '<p>2/3 d a /library/ /library/ /library/3/ /library/3/</p>\n')
  assert.equal(await site.text('/library/3/'), '<p>3/3 e /library/ /library/2/  /library/3/</p>\n')
  assert.equal(await site.text('/link'), '/library/')
})

test('any other "paginate" stays plain data', async () => {
  assert.equal(await site.text('/old'), 'true')
})

test('a mistake names the page and the remedy', async () => {
  const mistakes = [
    [{ collection: 'nope' }, /a\.html: "paginate" names the collection "nope".*\n.*Use one of: posts/],
    [{ data: 'nope' }, /a\.html: "paginate" names the data "nope"/],
    [{ collection: 'posts', per_page: 0 }, /a\.html: "per_page" is 0/],
    [{ collection: 'posts', permalink: '/same/' }, /a\.html: .*\n.*Put :num/],
  ]
  for (const [paginate, message] of mistakes)
    assert.match((await build({ 'a.html': page('', { paginate }) })).errors.join(), message)
})
