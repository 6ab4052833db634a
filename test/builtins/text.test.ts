import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const ICONS = 'https://github.githubassets.com/images/icons'
const emoji = (name, file, root = ICONS) =>
  `<img class="emoji" title=":${name}:" alt=":${name}:" src="${root}/emoji/unicode/${file}.png" height="20" width="20">`
const mention = (name, base = 'https://github.com') => `<a href="${base}/${name}" class="user-mention">@${name}</a>`
const SAME = undefined

const CASES = [
  ['a shortcode', 'Done :+1:!', `Done ${emoji('+1', '1f44d')}!`],
  ['shortcodes side by side', ':cat::dog:cat:', `${emoji('cat', '1f431')}${emoji('dog', '1f436')}cat:`],
  ['a shortcode after a word that is none', 'at:noon:cat:', `at:noon${emoji('cat', '1f431')}`],
  [
    'joined and short code points',
    ':rainbow_flag::hash:',
    emoji('rainbow_flag', '1f3f3-1f308') + emoji('hash', '0023-20e3'),
  ],
  ['unknown names', '12:30:45 :constructor: :no_such:', SAME],
  ['code', '<pre><b>:cat: @a</b></pre><code>:cat: @a</code><tt>:cat:</tt>', SAME],
  ['attributes', `<i title="> :cat: @a" lang='> :cat:'></i>`, SAME],
  ['scripts, styles and comments', '<SCRIPT>"<p>:cat: @a"</SCRIPT><style>@media a:cat:b</style><!-- > @a -->', SAME],
  [
    'the head',
    '<head><noscript>@a</noscript></head><body>@b</body>@c',
    `<head><noscript>@a</noscript></head><body>${mention('b')}</body>@c`,
  ],
  [
    'markup, which keeps its bytes',
    "<BR/>&nbsp;1 < 2 <p class=it's>@a",
    `<BR/>&nbsp;1 < 2 <p class=it's>${mention('a')}`,
  ],
  [
    "addresses, which the gems' parser escapes",
    '<a title="a b" href="/a b/é#c%20d ">a</a><img src=\'x y.png\'>@a',
    `<a title="a b" href="/a%20b/%C3%A9#c%20d ">a</a><img src='x%20y.png'>${mention('a')}`,
  ],
  ['addresses in a page with neither', '<a href="/a b">a</a>', SAME],
  ['addresses under a head with an at sign', '<style>@media a{}</style><body><a href="/a b">a</a>', SAME],
  ['a tag that is never closed', '@a <p title="@b', `${mention('a')} <p title="@b`],
]

const config = 'plugins: [jemoji, jekyll-mentions, jekyll-avatar]'
const site = await serve(
  { after },
  {
    '_config.yml': config,
    'data.json': page('":cat: @a"'),
    ...Object.fromEntries(CASES.map(([, source], index) => [`${index}.html`, page(source)])),
  },
)

for (const [index, [name, source, expected = source]] of CASES.entries()) {
  test(`emoji and mentions: ${name}`, async () => assert.equal(await site.text(`/${index}.html`), expected))
}

test('only HTML is changed', async () => assert.equal(await site.text('/data.json'), '":cat: @a"'))

test('emoji.src names the folder of the pictures', async () => {
  const { files } = await build({ '_config.yml': `${config}\nemoji: { src: /img/ }`, 'a.html': page(':cat:') })
  assert.equal(files['a.html'], emoji('cat', '1f431', '/img'))
})

test("the bundler's environment names a GitHub Enterprise host for the Worker", async (t) => {
  const host = 'https://git.example'
  const variables = {
    ASSET_HOST_URL: `${host}/`,
    SSL: 'true',
    GITHUB_HOSTNAME: 'git.example',
    PAGES_AVATARS_URL: `${host}/faces`,
  }
  Object.assign(process.env, variables)
  t.after(() => {
    for (const name in variables) delete process.env[name]
  })
  const enterprise = await serve(t, {
    '_config.yml': config,
    'a.html': page(':cat: @a'),
    'b.html': page('{% avatar a %}'),
  })
  assert.equal(
    await enterprise.text('/a.html'),
    `${emoji('cat', '1f431', `${host}/images/icons`)} ${mention('a', host)}`,
  )
  assert.match(await enterprise.text('/b.html'), / src="https:\/\/git.example\/faces\/a\?v=3&s=40"/)
})
