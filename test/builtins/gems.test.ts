import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { buildWorkerScript } from '../../content-bundler/emit/worker/script/worker-script.ts'
import { bothWays } from '../support/plugins.ts'
import { build, CHECKOUT, open, page, writeSite } from '../support/site.ts'

test('timeago counts from the time of the site, in its languages', async (t) => {
  const dates = [
    '2024-06-01',
    '2024-05-31',
    '2024-06-02',
    '2024-05-22',
    '2024-05-04',
    '2023-06-03',
    '2022-03-20',
    '2024-07-20',
  ]
  const list = '{% for date in site.dates %}{{ date | timeago }};{% endfor %}'
  const { files } = await bothWays(t, {
    '_config.yml': `plugins: [jekyll-timeago]
time: 2024-06-01 12:00:00 +0000
dates: [${dates}]
jekyll_timeago: { depth: 3, threshold: 0.02, available_locales: [de, it], translations_path: /_locales/*.yml }`,
    '_locales/it.yml': 'it: { past: "circa %{date_range} fa", days: { one: un giorno, other: "%{count} dì" } }',
    'en.html': page(`${list}{% timeago 2020-1-1 2021-02-03 %};{{ "March 3, 2019" | timeago: "2019-03-05" }}`),
    'de.html': page(list, { locale: 'de' }),
    'it.html': page('{{ "2024-05-22" | timeago }}', { locale: 'it' }),
  })
  assert.equal(
    files['en.html'],
    'today;yesterday;tomorrow;1 week and 3 days ago;1 month ago;1 year ago;2 years and 2 months ago;in 1 month, 2 weeks and 5 days;1 year and 1 month ago;2 days ago',
  )
  assert.match(files['de.html'], /^heute;gestern;morgen;vor 1 Woche und 3 Tagen;/)
  assert.equal(files['it.html'], 'circa 1 settimana e 3 dì fa')
})

test('timeago has its styles, and names a date that is none', async () => {
  const resultOf = async (options, date = '2020-01-01') => {
    const { files, errors } = await build({
      '_config.yml': `plugins: [jekyll-timeago]\njekyll_timeago: ${options}`,
      'a.html': page(`{{ "${date}" | timeago: "2021-02-03" | jsonify }}`),
    })
    return errors[0] ?? JSON.parse(files['a.html'])
  }
  assert.equal(await resultOf('{ style: short }'), '1y and 1mo ago')
  assert.equal(await resultOf('{ only: weeks }'), '57 weeks ago')
  assert.deepEqual(await resultOf('{ style: array }'), ['1 year', '1 month'])
  assert.deepEqual(await resultOf('{ style: hash }'), { years: 1, months: 1 })
  assert.match(await resultOf('{}', 'soon'), /a\.html:4: .*"soon" is not a date/)
})

test("postfiles publishes the files of a post's folder beside it, and only once the post is out", async (t) => {
  const { files } = await bothWays(t, {
    '_config.yml': 'plugins: [jekyll-postfiles]\npermalink: /:title/',
    '_posts/2020-01-01-trip/2020-01-01-trip.html': page('trip'),
    '_posts/2020-01-01-trip/map.txt': 'map',
    '_posts/2020-01-01-trip/days/one.txt': 'one',
    '_posts/2020-01-01-trip/.hidden': '',
    '_posts/2020-01-02-plain.html': page('plain'),
    '_posts/loose.txt': '',
    '_posts/later/2999-01-01-later.html': page(''),
    '_posts/later/secret.txt': '',
  })
  const trip = { 'trip/days/one.txt': 'one', 'trip/index.html': 'trip', 'trip/map.txt': 'map' }
  assert.deepEqual(files, { 'plain/index.html': 'plain', ...trip })
})

const POSTS = Object.fromEntries([1, 2, 3].map((day) => [`_posts/2020-01-0${day}-p${day}.html`, page('')]))

test("paginate-v2 takes jekyll-paginate's settings", async (t) => {
  const facts = '{{ paginator.posts | map: "slug" | join }} {{ paginator.page_path }} {{ paginator.last_page_path }}'
  const { files } = await bothWays(t, {
    ...POSTS,
    '_config.yml': 'plugins: [jekyll-paginate-v2]\npaginate: 2\npaginate_path: /older/:num/',
    'index.html': page(`${facts} {{ page.autogen }}`),
  })
  assert.equal(files['index.html'], 'p3 p2 / /older/2/ ')
  assert.equal(files['older/2/index.html'], 'p1 /older/2/ /older/2/ jekyll-paginate-v2')
})

test('paginate-v2 names the page with a wrong per_page', async () => {
  const site = {
    '_config.yml': 'plugins: [jekyll-paginate-v2]\npagination: { enabled: true }',
    'index.html': page('', { pagination: { enabled: true, per_page: 0 } }),
  }
  const said = await build(site).then(
    ({ errors }) => errors.join(),
    ({ file, message }) => `${file}: ${message}`,
  )
  assert.match(said, /index\.html: .*"per_page" of "pagination" is 0/)
})

test("jekyll-data gives Jekyll 3 a theme's data and settings", async () => {
  const source = join(CHECKOUT, 'test/fixtures/jekyll/builtin-data/source')
  const homeWith = async (plugins) =>
    (await build(source, { overrides: { plugins, edgewick: { jekyll: 3 } } })).files['index.html']
  assert.match(await homeWith(['jekyll-data']), /^By the sea .*"about":"About"/)
  assert.doesNotMatch(await homeWith([]), /By the sea|About/)
})

test('toc takes markup that the gem fails on, at any depth', async () => {
  const { files } = await build({
    '_config.yml': 'plugins: [jekyll-toc]',
    '_layouts/page.html': '{{ content | toc }}',
    'a.html': page(`<h2></h2>${'<div>'.repeat(20_000)}<h2 id='a"b'>Deep</h2>`, { layout: 'page', toc: true }),
  })
  assert.match(files['a.html'], /<a href="#"><\/a>.*<a href="#a&quot;b">/s)
})

test("a gem's code is in the Worker only for a site that uses it", async () => {
  const scriptFor = async (plugins) =>
    (await buildWorkerScript('assets', (await open({ '_config.yml': `plugins: [${plugins}]` })).plugins)).code
  const marks = /octicon-link|i18n_headers|date_range|pagination_info|parse_header_only/g
  assert.equal((await scriptFor('jekyll-paginate-v2, jekyll-asciidoc')).match(marks), null)
  assert.deepEqual((await scriptFor('jekyll-toc')).match(marks), ['octicon-link'])
})

test('check treats each of the commonest gems as the docs say', async () => {
  const docs = readFileSync(join(CHECKOUT, 'docs/builtins.md'), 'utf8')
  const rows = [...docs.matchAll(/^\| \d+ \| `([\w/-]+)` \| (Built in|Passed over|Runs on|Named by)/gm)]
  assert.equal(rows.length, 30)
  // With Ruby off, a gem that would run on it is named too.
  const plugins = rows.map(([, name]) => name).filter((name) => name !== 'github-pages')
  const root = writeSite({ '_config.yml': `plugins: [${plugins}]\nedgewick: { ruby: false }`, 'index.html': page('') })
  const named = (await checkSite({ root, environment: 'production' })).findings.filter(({ kind }) => kind === 'plugin')
  assert.deepEqual(
    named.map(({ message }) => message.split(/[ ,]+/).find((word) => plugins.includes(word))).sort(),
    rows.flatMap(([, name, how]) => (/Runs|Named/.test(how) ? [name] : [])).sort(),
  )
  for (const { message, remedy } of named) assert.doesNotMatch(remedy, /npm package/, message)
})
