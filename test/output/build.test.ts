import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { test } from 'node:test'
import { CHECKOUT, page, readFolder, writeSite } from '../support/site.ts'

test('the command lays configurations over each other, goes on past a failing page, and exits with 1', () => {
  const root = writeSite({
    '_config.yml': 'a: 1\nb: { c: 1, d: 1 }',
    '_more.yml': 'b: { d: 2 }',
    'good.html': page('{{ site.a }}{{ site.b.c }}{{ site.b.d }} {{ "/x" | relative_url }} {{ jekyll.environment }}'),
    'bad.html': page('\n{{ 1 | divided_by: 0 }}'),
    'worse.html': page('{% if %}'),
  })
  const flags = ['--config', '_config.yml,_more.yml', '--baseurl', '/base']
  const env = { ...process.env, JEKYLL_ENV: 'staging' }
  const { status, stderr } = spawnSync(process.execPath, [join(CHECKOUT, 'bin/edgewick.js'), 'build', root, ...flags], {
    env,
    encoding: 'utf8',
  })
  assert.equal(status, 1)
  assert.match(stderr, /bad\.html:5: A number is divided by zero[\s\S]*worse\.html:4: /)
  assert.doesNotMatch(stderr, /\n\s+at /)
  assert.deepEqual(readFolder(join(root, '_site')), { 'good.html': '112 /base/x staging' })
})
