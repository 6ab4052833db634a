import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const TRICKY = `a"b'&c</script><!--<script>]]><x y="z">`

const site = await serve(
  { after },
  {
    '_config.yml': JSON.stringify({
      url: 'https://example.com',
      title: TRICKY,
      lang: TRICKY,
      twitter: { username: TRICKY },
      google_site_verification: TRICKY,
      plugins: ['feed', 'seo-tag', 'sitemap', 'redirect-from', 'gist', 'avatar'].map((name) => `jekyll-${name}`),
    }),
    '_layouts/head.html': '{% seo %}{% feed_meta %}{% gist page.title page.title %}{% avatar user=page.title %}',
    '_posts/2024-01-01-post.html': page('one ]]> two ]]\u0008> three \u0000', {
      layout: 'head',
      permalink: "/q&a's.html",
      title: TRICKY,
      description: 'ends ]]> early',
      lang: TRICKY,
      canonical_url: TRICKY,
      tags: [TRICKY],
      author: { name: TRICKY, url: TRICKY },
      image: { path: TRICKY, alt: TRICKY },
    }),
    'away.html': page('', { redirect_to: `https://away.example/\\${TRICKY}\r\nSet-Cookie: a=b` }),
    'liquid.html': page('', { redirect_from: '/{{ site.title }}' }),
  },
)

const tagNames = (markup) => new Set(Array.from(markup.matchAll(/<([a-z][\w:]*)/g), ([, name]) => name))

/** Every tag has only whole attributes, and every `&` starts an entity. */
function assertWellFormed(xml) {
  const markup = xml.replace(/<!\[CDATA\[.*?\]\]>/gs, '')
  const text = markup.replace(/<[/?]?[\w:-]+(?:\s+[\w:]+="[^"<]*")*\s*[/?]?>/g, '')
  assert.doesNotMatch(text, /[<>]/)
  assert.doesNotMatch(markup, /&(?!(?:amp|lt|gt|quot|apos|#\d+);)/)
  assert.ok(!tagNames(markup).has('x'))
}

test('front matter adds no element or attribute to the head', async () => {
  const html = await site.text("/q&a's.html")
  const outsideJson = html.replace(/^\{.*\}(?=<\/script>)/m, '')
  assert.deepEqual([...tagNames(outsideJson)].sort(), ['img', 'link', 'meta', 'script', 'title'])
  assert.doesNotMatch(outsideJson, /a"b|y="z"/)
})

test('JSON-LD stays inside its script, and keeps its values', async () => {
  const [, json] = /ld\+json">(.*?)<\/script/s.exec(await site.text("/q&a's.html"))
  assert.doesNotMatch(json, /<!--|<script/)
  const { author, image, url } = JSON.parse(json)
  assert.deepEqual([author.name, author.url, image.alt, url], [TRICKY, TRICKY, TRICKY, TRICKY])
})

test('the feed is well formed, and its content reads as it was written', async () => {
  const xml = await site.text('/feed.xml')
  assertWellFormed(xml)
  const textIn = (name) =>
    new RegExp(`<${name} .*?>(<!.*)</${name}>`, 's').exec(xml)[1].replace(/<!\[CDATA\[(.*?)\]\]>/gs, '$1')
  assert.equal(textIn('content').trim(), 'one ]]> two ]]> three')
  assert.equal(textIn('summary'), 'ends ]]> early')
})

test('the sitemap is well formed', async () => {
  const xml = await site.text('/sitemap.xml')
  assertWellFormed(xml)
  assert.match(xml, /<loc>https:\/\/example.com\/q&amp;a&apos;s.html<\/loc>/)
})

test('a redirect target stays one header, one string and one attribute', async () => {
  const response = await site.get('/away.html')
  assert.equal(response.headers.get('Set-Cookie'), null)
  assert.match(response.headers.get('Location'), /%0D%0ASet-Cookie/)
  const html = await response.text()
  const [script, literal] = /<script>location=(.*?)<\/script>/s.exec(html)
  assert.equal(JSON.parse(literal), `https://away.example/\\${TRICKY}\r\nSet-Cookie: a=b`)
  assert.doesNotMatch(html.replace(script, ''), /a"b|<x|<script/)
})

test('redirects.json does not run the Liquid in an address', async () => {
  const targets = JSON.parse(await site.text('/redirects.json'))
  assert.equal(targets['/{{ site.title }}'], 'https://example.com/liquid.html')
})
