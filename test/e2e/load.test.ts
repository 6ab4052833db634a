import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { test } from 'node:test'
import { blog, postUrl, seededRandom } from '../support/blog.ts'
import { build, CHECKOUT, writeSite } from '../support/site.ts'
import { addressOf, OFFLINE } from '../support/worker.ts'

const [CONNECTIONS, REQUESTS_EACH, POSTS] = [50, 24, 100]

/** The title is in the layout, the feed and, through Liquid, in a post that other pages read. */
function version(title) {
  const files = blog(POSTS)
  return {
    ...files,
    '_config.yml': `${files['_config.yml'].replace('A blog', title)}time: 2024-01-01\n`,
    '_layouts/default.html': `{{ site.title }}${files['_layouts/default.html']}{{ site.title }}`,
    '_posts/2001-01-01-newest.md': '---\n---\nThis is {{ site.title }}.\n',
  }
}

test('under load, while the bundle is replaced, each body belongs to the old bundle or the new', async (t) => {
  const [before, after] = [version('Old'), version('New')]
  const expected = [(await build(before)).files, (await build(after)).files]
  const paths = Object.keys(expected[0])
  const root = writeSite(before)
  const server = spawn(process.execPath, [join(CHECKOUT, 'bin/edgewick.js'), 'dev', root, '--port', '0'], {
    env: { ...process.env, ...OFFLINE, JEKYLL_ENV: 'production' },
  })
  t.after(() => server.kill() && once(server, 'exit'))
  const origin = await new Promise((resolve) => {
    server.stdout.on('data', (text) => /http:\/\/[\w.]+:\d+/.test(text) && resolve(/http:\/\/[\w.]+:\d+/.exec(text)[0]))
  })

  const seen = [0, 0]
  let sent = 0
  const connection = async (_, seed) => {
    const random = seededRandom(seed)
    for (let count = 0; count < REQUESTS_EACH; count++) {
      if (++sent === (CONNECTIONS * REQUESTS_EACH) / 2) writeSite({ '_config.yml': after['_config.yml'] }, root)
      const path = paths[Math.floor(random() ** 2 * paths.length)]
      const response = await fetch(origin + addressOf(path))
      const body = await response.text()
      const matches = expected.map((files) => files[path] === body)
      assert.ok(
        response.status === 200 && matches.includes(true),
        `${path} gave ${response.status}: ${body.slice(0, 200)}`,
      )
      if (matches[0] !== matches[1]) seen[matches.indexOf(true)]++
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection))
  t.diagnostic(`${seen[0]} bodies of the old bundle, and ${seen[1]} of the new`)
  assert.ok(seen[0] > 0 && seen[1] > 0)
  assert.equal(await (await fetch(origin + postUrl(1))).text(), expected[1]['posts/post-1/index.html'])
})
