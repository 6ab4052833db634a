import assert from 'node:assert/strict'
import { request } from 'node:http'
import { after, test } from 'node:test'
import { page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const site = await serve(
  { after },
  {
    '_config.yml': 'url: https://example.com',
    'a.html': page('{{ page.url | absolute_url }}'),
    'b.html': page('b'),
    'dir/index.html': page('in dir'),
    'other.example/index.html': page('a folder with a dot'),
    '404.html': page('lost'),
  },
)

/** Sends the path and the headers to the test's own Worker as they are written, which `fetch` would not. */
function send(path, headers = {}) {
  return new Promise((resolve, reject) => {
    const options = { host: site.url.hostname, port: site.url.port, path, headers: { Host: 'example.com', ...headers } }
    const sent = request(options, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString()
      resolve({ status: response.statusCode, location: response.headers.location, body })
    })
    sent.on('error', reject).end()
  })
}

test('a forged host reaches no page and no redirect', async () => {
  for (const headers of [
    { Host: 'other.example' },
    { 'X-Forwarded-Host': 'other.example', Forwarded: 'host=other.example' },
  ]) {
    assert.equal((await send('/a.html', headers)).body, 'https://example.com/a.html')
    assert.equal((await send('/dir', headers)).location, '/dir/')
  }
})

test("a host or a path made to look like another page's key poisons nothing", async () => {
  for (const Host of ['example.com/a.html?', 'example.com/a.html#', 'other.example@example.com'])
    await send('/b.html', { Host })
  for (const path of ['/b.html%3F/../a.html%23', '/a.html%3Fx', '/a.html%23x', '/x%2F..%2Fa.html', '/404%20/404.html'])
    await send(path)
  assert.equal((await send('/a.html')).body, 'https://example.com/a.html')
  assert.deepEqual(await send('/b.html'), { status: 200, location: undefined, body: 'b' })
})

test('no path redirects to another host', async () => {
  const paths = [
    '//other.example',
    '///other.example',
    '/\\other.example',
    '/%2Fother.example',
    '/%5Cother.example',
    '/.//other.example',
    '/%09/other.example',
    '//dir',
    '/dir?%0d%0aLocation:%20//other.example',
  ]
  let redirects = 0
  for (const path of paths) {
    const { status, location = '/' } = await send(path)
    assert.ok([301, 404].includes(status), `${path} gave ${status}`)
    assert.equal(new URL(location, 'https://example.com/').origin, 'https://example.com', path)
    if (status === 301) redirects++
  }
  assert.ok(redirects >= 4)
})
