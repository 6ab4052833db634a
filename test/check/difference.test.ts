import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { differenceOf } from '../../content-bundler/commands/check/compare/difference.ts'

const BUILT_AT = Date.UTC(2024, 2, 5, 12, 0, 30)
const refresh = (url, body) => `<meta http-equiv="refresh" content="0; url=${url}">${body}`

const UNSEEN = {
  'space between blocks': ['a.html', '<ul>\n  <li> a </li>\n</ul>\n', '<ul><li>a</li></ul>'],
  'a longer run of space': ['a.html', '<p>a\n  <b> b </b> </p>', '<p>a <b>b</b></p>'],
  'a comment': ['a.html', 'a<!-- b -->c', 'ac'],
  'the spelling of a tag': ['a.html', '<IMG src=a class=\'x y\' alt="" />', '<img alt class="y  x" src="a">'],
  'the spelling of a character': ['a.html', '&#8217;&amp;&quot;', '’&#38;"'],
  'the generator': ['a.html', '<meta name="generator" content="Jekyll">a', '<meta name="generator" content="x">a'],
  'the order of JSON-LD': [
    'a.html',
    ...['{"a":1,"b":2}', '{ "b": 2, "a": 1 }'].map((json) => `<script type="application/ld+json">${json}</script>`),
  ],
  'the text of a redirect': ['a.html', refresh('/b', 'Redirecting'), refresh('/b', 'Moved')],
  'the time of the build': [
    'a.xml',
    '<updated>2024-03-05T13:00:01+01:00</updated>',
    '<updated>2024-03-05T12:00:30+00:00</updated>',
  ],
  'CDATA in a feed': [
    'a.xml',
    '<a b="1" c="2"><![CDATA[<p>x</p>\n]]></a><d/>',
    "<a c='2' b='1'>&lt;p&gt;x&lt;/p&gt;</a>\n<d></d>",
  ],
  "Sass's formatting": [
    'a.css',
    'a {\n  color: #dfdfdf;\n  width: 33.33333%; }\n/* c */',
    'a{color:rgb(87.5882%,87.5882%,87.5882%);width:33.3333333333%}',
  ],
  'the spelling of a colour': [
    'a.css',
    'a{border:0 rgba(255,0,0,.5);top:transparent}',
    'a{border:0 #FF000080;top:#0000}',
  ],
  'space at the ends of lines': ['a.txt', 'a \nb\n\n', 'a\nb'],
}

const SEEN = {
  'a word': ['a.html', '<p>one</p>', '<p>two</p>'],
  'a space between words': ['a.html', '<b>a</b> <b>b</b>', '<b>a</b><b>b</b>'],
  'a space after an image': ['a.html', 'a <img> b', 'a <img>b'],
  'a no-break space': ['a.html', 'a&nbsp;b', 'a b'],
  'space in code': ['a.html', '<pre><code>a\n  b</code></pre>', '<pre><code>a\n b</code></pre>'],
  'markup shown as text': ['a.html', '<p><b>a</b></p>', '<p>&lt;b&gt;a&lt;/b&gt;</p>'],
  "a link's target": ['a.html', '<a href="/a">x</a>', '<a href="/b">x</a>'],
  'an id': ['a.html', '<h1 id="a">x</h1>', '<h1>x</h1>'],
  'a script': ['a.html', '<script>a()</script>', '<script>b()</script>'],
  'a missing doctype': ['a.html', '<!doctype html><p>a', '<p>a'],
  'something at the end': ['a.html', '<p>a</p>', '<p>a</p><hr>'],
  "a redirect's target": ['a.html', refresh('/b', ''), refresh('/c', '')],
  "a post's date": ['a.xml', '<updated>2024-03-04T12:00:00Z</updated>', '<updated>2024-03-04T12:00:01Z</updated>'],
  'a colour': ['a.css', 'a { color: #dfdfdf }', 'a { color: #dfdfde }'],
  'the order of a list': ['a.json', '[1, 2]', '[2, 1]'],
}

describe('a reader cannot see', () => {
  for (const [what, sides] of Object.entries(UNSEEN))
    test(what, () => assert.equal(differenceOf(...sides, BUILT_AT), undefined))
})

describe('a reader can see', () => {
  for (const [what, sides] of Object.entries(SEEN))
    test(what, () => assert.equal(differenceOf(...sides, BUILT_AT)?.onlyColours, false))
})

test('colours of code are told apart, and hide no other difference', () => {
  const code = (kind, after) => `<pre><code><span class="${kind}">a</span> b</code></pre>${after}`
  assert.equal(differenceOf('a.html', code('k', 'x'), code('n', 'x')).onlyColours, true)
  const { jekyll, edgewick, onlyColours } = differenceOf('a.html', code('k', 'one'), code('n', 'two'))
  assert.deepEqual([jekyll.includes('one'), edgewick.includes('two'), onlyColours], [true, true, false])
})

test('a tag that is missing from many pages is one difference, whatever follows it', () => {
  const [first, second] = ['/a', '/b']
    .map((url) => `<link href="${url}">`)
    .map((link) => differenceOf('a.html', `<meta name="x">${link}`, link))
  assert.equal(first.signature, second.signature)
})
