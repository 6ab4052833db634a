import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { compose, createDraft, createIn, createPage } from '../../content-bundler/commands/compose/create.ts'
import { Desk } from '../../content-bundler/commands/compose/desk.ts'
import { publish, rename, unpublish } from '../../content-bundler/commands/compose/move.ts'
import { commandIn } from '../support/command.ts'
import { readFolder, recordingLog, writeSite } from '../support/site.ts'

const CONFIG = `timezone: Asia/Tokyo
jekyll_compose:
  default_front_matter:
    posts: { description: , tags: [a, b], layout: fancy }
    drafts: { toc: true }`

const deskIn = (root, flags = {}) => new Desk({ root, environment: 'development' }, flags, recordingLog())
const matter = (...lines) => ['---', ...lines, '---', ''].join('\n')

test('writes the files that jekyll-compose 0.12 does', async () => {
  const root = writeSite({ '_config.yml': CONFIG })
  await commandIn(root)('post', 'Héllo:', "it's #1", '-d', '2020-03-04')
  createDraft('My draft', deskIn(root))
  await commandIn(root)('publish', '_drafts/my-draft.md', '--date', 'Jan 2, 2021')
  createDraft('2020', deskIn(root))
  createPage('yes', deskIn(root, { extension: 'html', layout: 'wide' }))
  compose('Tea', deskIn(root, { collection: 'drinks', date: '2019-01-01' }))
  createIn('posts', 'Old', deskIn(root, { date: '2019-01-01' }))
  rename('_posts/2019-01-01-old.md', 'New one', deskIn(root, { date: '2019-02-02' }))
  createIn('posts', 'Back', deskIn(root))
  const [today] = Object.keys(readFolder(root)).filter((path) => path.endsWith('-back.md'))
  assert.match(readFolder(root)[today], /^date: \d{4}-\d\d-\d\d \d\d:\d\d \+0900$/m)
  unpublish(today, deskIn(root))

  const defaults = ['description:', 'tags:', '- a', '- b']
  const post = (title, day) => matter('layout: fancy', `title: ${title}`, `date: ${day} 00:00 +0000`, ...defaults)
  assert.deepEqual(readFolder(root), {
    '_config.yml': CONFIG,
    '_drafts/2020.md': matter('layout: post', "title: '2020'", 'toc: true'),
    '_drafts/back.md': matter('layout: fancy', 'title: Back', ...defaults),
    '_drinks/tea.md': matter('layout: post', 'title: Tea', 'date: 2019-01-01 00:00 +0000'),
    '_posts/2019-02-02-new-one.md': post('New one', '2019-02-02'),
    '_posts/2020-03-04-héllo-it-s-1.md': post("'Héllo: it''s #1'", '2020-03-04'),
    '_posts/2021-01-02-my-draft.md': matter(
      'layout: post',
      'title: My draft',
      'toc: true',
      'date: 2021-01-02 00:00 +0000',
    ),
    'yes.html': matter('layout: wide', "title: 'yes'"),
  })
})

test('replaces no file without --force, and changes nothing after bad input', () => {
  const files = {
    '_drafts/a.md': matter('title: Draft'),
    '_drafts/broken.md': matter('title: a: b'),
    '_posts/2020-01-01-a.md': matter('title: Post'),
  }
  const root = writeSite(files)
  const desk = deskIn(root, { date: '2020-01-01' })
  assert.throws(() => createIn('posts', 'A', desk), /exists already/)
  assert.throws(() => publish('_drafts/a.md', desk), /exists already/)
  assert.throws(() => unpublish('_posts/2020-01-01-a.md', desk), /exists already/)
  assert.throws(() => publish('_drafts/broken.md', desk), /cannot be edited/)
  assert.throws(() => publish('_drafts/none.md', desk), /no file/)
  assert.throws(() => createDraft('?!', desk), /no file name/)
  assert.throws(() => deskIn(root, { date: 'soon' }), /not a date/)
  assert.deepEqual(readFolder(root), files)

  rename('_drafts/a.md', 'A', deskIn(root, { force: true }))
  publish('_drafts/a.md', deskIn(root, { date: '2020-01-01', force: true }))
  assert.equal(readFolder(root)['_posts/2020-01-01-a.md'], matter('title: A', 'date: 2020-01-01 00:00 +0000'))
})

test('a move keeps comments, line ends, the encoding, the extension and the day', () => {
  const text = (title) => `---\r\n# caf\xe9\r\ntitle: ${title}\r\ntags: [a,   b] # mine\r\n---\r\n\r\nBody \xe9\r\n`
  const root = writeSite({
    '_posts/old/2020-01-01-a.html': Buffer.from(text('>\r\n  Two\r\n  lines'), 'latin1'),
    '_drafts/dated.md': matter('date: 2001-01-01'),
    '_drafts/empty.md': matter('date:', 'a: 1'),
  })
  rename('_posts/old/2020-01-01-a.html', 'B', deskIn(root))
  assert.equal(readFileSync(join(root, '_posts/old/2020-01-01-b.html'), 'latin1'), text('B'))

  for (const name of ['dated', 'empty']) publish(`_drafts/${name}.md`, deskIn(root, { date: '2020-02-02' }))
  assert.equal(readFolder(root)['_posts/2020-02-02-dated.md'], matter('date: 2001-01-01'))
  assert.equal(readFolder(root)['_posts/2020-02-02-empty.md'], matter('date: 2020-02-02 00:00 +0000', 'a: 1'))
})
