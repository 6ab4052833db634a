import assert from 'node:assert/strict'
import { rmSync } from 'node:fs'
import { after, test } from 'node:test'
import { injectInto } from '../../content-bundler/commands/dev/inject.ts'
import { excerpt } from '../../content-bundler/commands/dev/pages/excerpt.ts'
import { AS_BROWSER, startDev } from '../support/dev.ts'
import { page, writeSite } from '../support/site.ts'
import { eventually } from '../support/worker.ts'

const HOME = '<!doctype html><html><head><title>é</title></head><body>home</body></html>'
const TAG = /<script async src="[^"]+" data-version="(\w+)"><\/script>/
const dev = await startDev(
  { after },
  {
    '_config.yml': 'title: fine\nbaseurl: [',
    'index.html': page(HOME),
    'static.html': HOME,
    'plain/index.html': HOME,
    'url.txt': page('{{ site.url }}'),
    'files/digits.txt': '0123456789',
    'files/empty.txt': '',
    'files/<b> & #.txt': 'odd',
    'files/deeper/page.md': page(''),
    'files/_private.txt': '',
    '_drafts/secret.md': page(''),
  },
)
const until = (path, pattern) =>
  eventually(async () => {
    const text = await dev.text(path, AS_BROWSER)
    return pattern.test(text) && text
  })

test('a site that is broken at the start shows its error, until it is mended', async () => {
  const response = await dev.get('/', AS_BROWSER)
  assert.equal(response.status, 500)
  const text = await response.text()
  assert.match(text, /<code>_config\.yml:\d<\/code>.*baseurl: \[/s)
  assert.match(text, TAG)
  assert.match(dev.log.errors.join(), /^_config\.yml:\d/)
  dev.write({ '_config.yml': 'title: fine' })
  await until('/', /home/)
})

test("a tool gets Jekyll's bytes, and a browser gets the reload script too", async () => {
  for (const path of ['/', '/static.html', '/plain/']) {
    assert.equal(await dev.text(path), HOME)
    const text = await dev.text(path, AS_BROWSER)
    assert.match(text, TAG)
    assert.equal(text.replace(TAG, ''), HOME)
  }
  assert.equal(await dev.text('/files/digits.txt', AS_BROWSER), '0123456789')
})

test('the script goes where it leaves the doctype first and cannot be swallowed', () => {
  for (const expected of [
    '\ufeff<!DOCTYPE html>\n<!-- <head> -->\n<html lang="fr">\n<HEAD>*<meta><script>',
    '<!doctype html>*<header>é',
    '*<p>A fragment <!-- unclosed',
  ]) {
    assert.equal(`${injectInto(Buffer.from(expected.replace('*', '')), { head: '*', foot: '' })}`, expected)
  }
})

test("the Worker's own HTTP comes through", async () => {
  dev.write({ 'fresh/index.html': page('fresh') })
  const first = await eventually(async () => {
    const response = await dev.get('/fresh/')
    return response.ok && response
  })
  assert.equal(first.headers.get('Cache-Status'), 'edgewick; fwd=miss')
  assert.equal((await dev.get('/fresh/', { headers: { 'If-None-Match': first.headers.get('ETag') } })).status, 304)
  assert.equal((await dev.get('/fresh?a')).headers.get('Location'), '/fresh/?a')
  assert.equal((await dev.get('/fresh/', { method: 'HEAD' })).headers.get('Content-Length'), '5')
  assert.equal((await dev.get('/', { method: 'POST' })).status, 405)
})

test("site.url is the server's in development only", async (t) => {
  assert.equal(await dev.text('/url.txt'), dev.origin.replace('127.0.0.1', 'localhost'))
  const files = {
    '_config.yml': 'url: https://example.com\nbaseurl: /b\nlivereload: false',
    'index.html': page('{{ site.url }}'),
    'a/b.txt': 'b',
  }
  const production = await startDev(t, files, { environment: 'production' })
  assert.equal(await production.text('/b/', AS_BROWSER), 'https://example.com')
  assert.equal(await production.text('/b/a/b.txt'), 'b')
  assert.match(await production.text('/b/a/'), /Index of \/b\/a\//)
  assert.equal((await production.get('/a/b.txt')).status, 404)
})

test('a static file is served in ranges, and revalidated', async () => {
  const ask = async (headers, path = '/files/digits.txt') => {
    const response = await dev.get(path, { headers })
    return [response.status, response.headers.get('Content-Range'), await response.text()]
  }
  const whole = [200, null, '0123456789']
  assert.deepEqual(await ask({ Range: 'bytes=2-4' }), [206, 'bytes 2-4/10', '234'])
  assert.deepEqual(await ask({ Range: 'bytes=8-' }), [206, 'bytes 8-9/10', '89'])
  assert.deepEqual(await ask({ Range: 'bytes=8-99' }), [206, 'bytes 8-9/10', '89'])
  assert.deepEqual(await ask({ Range: 'bytes=-3' }), [206, 'bytes 7-9/10', '789'])
  assert.deepEqual(await ask({ Range: 'bytes=10-' }), [416, 'bytes */10', ''])
  assert.deepEqual(await ask({ Range: 'bytes=4-2' }), whole)
  assert.deepEqual(await ask({ Range: 'bytes=0-1,4-5' }), whole)
  assert.deepEqual(await ask({ Range: 'bytes=2-4', 'If-Range': '"old"' }), whole)
  assert.deepEqual(await ask({}, '/files/empty.txt'), [200, null, ''])
  const etag = (await dev.get('/files/digits.txt')).headers.get('ETag')
  assert.deepEqual(await ask({ 'If-None-Match': etag }), [304, null, ''])
})

test('a folder with no index lists what is published in it, escaped', async () => {
  assert.equal((await dev.get('/files')).headers.get('Location'), '/files/')
  const links = [...(await dev.text('/files/')).matchAll(/<a href="(.*?)">(.*?)<\/a>/g)].map((match) => match.slice(1))
  assert.deepEqual(links, [
    ['../', '../'],
    ['deeper/', 'deeper/'],
    ['%3Cb%3E%20%26%20%23.txt', '&lt;b&gt; &amp; #.txt'],
    ['digits.txt', 'digits.txt'],
    ['empty.txt', 'empty.txt'],
  ])
  assert.equal(await dev.text(`/files/${links[2][0]}`), 'odd')
})

test('sources stay private', async () => {
  for (const path of [
    '/_config.yml',
    '/_drafts/',
    '/_drafts/secret.md',
    '/files/_private.txt',
    '/files/..%2f_config.yml',
    '/files/deeper/page.md',
  ]) {
    assert.equal((await dev.get(path)).status, 404, path)
  }
  const folder = writeSite({ 'site/page.md': 'inside', 'other.md': 'outside' })
  assert.match(excerpt({ file: 'page.md', line: 1 }, [`${folder}/site`], 3).text, /inside/)
  assert.equal(excerpt({ file: '../other.md', line: 1 }, [`${folder}/site`], 3), undefined)
})

test('a missing page is escaped, and can reload itself', async () => {
  const response = await dev.get('/%3Ci%3E', AS_BROWSER)
  assert.equal(response.status, 404)
  assert.match(await response.text(), /reload\.js.*Nothing is published at \/&lt;i&gt;/s)
})

test('a page that fails shows the file, the line, an escaped excerpt and the trail', async () => {
  dev.write({
    'fails.html': page('text', { layout: 'frame' }),
    '_layouts/frame.html': '<main>\n{% include part.html %}',
    '_includes/part.html': '<script>one</script>\n{% include <img>.html %}\nthree',
  })
  const text = await until('/fails.html', /_includes\/part\.html:2/)
  assert.match(text, /&lt;script&gt;one.*<mark data-line="2">\{% include &lt;img&gt;\.html %\}<\/mark>.*three/s)
  assert.match(text, /from <code>_layouts\/frame\.html:2<\/code>.*from <code>fails\.html<\/code>/s)
  assert.doesNotMatch(text, /<img>|<main>|<script>/)
  assert.match(dev.log.errors.at(-1), /^_includes\/part\.html:2/)
  assert.equal((await dev.get('/')).status, 200)
})

test("the bundler's problems with one file are laid over every page, for as long as they last", async () => {
  for (const [file, content, pattern] of [
    ['_posts/2020-01-01-a.md', page('', { date: 'never' }), /&quot;never&quot; is not a date/],
    ['bad.md', '---\ntitle: fine\nlist: [\n---\n', /<code>bad\.md:\d<\/code>/],
    ['_data/bad.yml', 'a: [', /<code>_data\/bad\.yml:\d<\/code>/],
    ['bad.scss', page('a { b: $missing }'), /Undefined variable/],
  ]) {
    dev.write({ [file]: content })
    await until('/', pattern)
    assert.equal(await dev.text('/'), HOME)
    dev.write({ 'other.html': file })
    assert.match(await until('/other.html', new RegExp(`</script>${file}`)), pattern)
    rmSync(dev.at(file))
    await until('/', /<\/html>$/)
  }
})

test('a change that is no part of the site reloads no browser', async () => {
  const version = async () => TAG.exec(await dev.text('/', AS_BROWSER))[1]
  const before = await version()
  dev.write({ '.index.html.swp': 'x', '_site/index.html': 'x' })
  assert.equal(await version(), before)
})
