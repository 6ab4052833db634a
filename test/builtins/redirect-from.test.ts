import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { build, page } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const files = {
  '_config.yml': 'url: https://moved.example\nbaseurl: /here\nplugins: [jekyll-redirect-from]',
  'new.html': page('New', { permalink: '/né/', redirect_from: ['/old/', '/né/index.html'] }),
  'away.html': page('Gone', { redirect_to: 'https://away.example/a?b=c#d' }),
  'slashes.html': page('Gone', { redirect_to: '//other.example/' }),
}
const site = await serve({ after }, files)

async function answerTo(path, worker = site) {
  const response = await worker.get(path)
  return { status: response.status, location: response.headers.get('Location'), body: await response.text() }
}

test('an old address gives a 301 on the same host, with the page as its body', async () => {
  const { status, location, body } = await answerTo('/here/old/')
  assert.deepEqual([status, location], [301, '/here/n%C3%A9/'])
  assert.match(body, /<link rel="canonical" href="https:\/\/moved.example\/here\/n%C3%A9\/">/)
})

test('redirect_to leaves the site only when it names a scheme', async () => {
  assert.equal((await answerTo('/here/away.html')).location, 'https://away.example/a?b=c#d')
  assert.equal(new URL((await answerTo('/here/slashes.html')).location).host, 'moved.example')
})

test('a page that lists its own address is still served', async () => {
  assert.deepEqual(await answerTo('/here/né/'), { status: 200, location: null, body: 'New' })
})

test('"edgewick.redirects: page" serves the same page with 200', async (t) => {
  const asPages = await serve(t, files, { overrides: { edgewick: { redirects: 'page' } } })
  const { body } = await answerTo('/here/old/')
  assert.deepEqual(await answerTo('/here/old/', asPages), { status: 200, location: null, body })
})

test('a setting or an address that makes no sense is reported, with its file', async () => {
  await assert.rejects(build(files, { overrides: { edgewick: { redirects: 'pages' } } }), {
    file: '_config.yml',
    message: /cannot be "pages"/,
  })
  const { warnings, files: output } = await build({
    ...files,
    'bad.html': page('Bad', { redirect_from: [{ a: 'b' }] }),
  })
  assert.match(warnings.join(), /bad\.html: .*not an address/)
  assert.equal(output['bad.html'], 'Bad')
})
