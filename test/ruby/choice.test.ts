import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { build, open, page } from '../support/site.ts'
import { rubyTag } from './support.ts'

const MUST_NOT_RUN = { '_plugins/a.rb': 'raise "It ran."' }

test('Ruby that Jekyll would not run, or that has a port, is not even started', async () => {
  for (const [files, warning] of [
    [{ '_config.yml': 'safe: true' }, /"safe" is on/],
    [{ '_config.yml': 'edgewick: { ruby: false }' }, /"edgewick.ruby" is false/],
    [{ '_config.yml': 'theme: null\nedgewick: { jekyll: github-pages }' }, /GitHub Pages does not run it/],
    [{ '_config.yml': 'plugins_dir: _none\nplugins: [jekyll-feed]' }, /^$/],
    [{ '_plugins/a.ts': 'export default () => {}' }, /^$/],
    [{ '_config.yml': 'plugins: [a]', '_plugins/a.ts': 'export default () => {}' }, /^$/],
  ]) {
    const project = await open({ ...MUST_NOT_RUN, ...files })
    assert.equal(project.ruby, undefined)
    assert.match(project.log.warnings.filter((text) => /plugin/.test(text)).join('\n'), warning)
    assert.ok(project.leftOut.all.every(({ isNeeded }) => !isNeeded))
  }
})

test('edgewick.ruby has three values', async () => {
  await assert.rejects(open({ '_config.yml': 'edgewick: { ruby: native }' }), /"edgewick.ruby" cannot be "native"/)
})

const ON_SYSTEM = {
  '_config.yml': 'edgewick: { ruby: system }',
  '_plugins/a.rb': rubyTag('platform', 'puts "noise"; RUBY_PLATFORM + `echo !`'),
  'index.html': page('{% platform %}'),
}

test('edgewick.ruby: system uses the installed Ruby', { skip: spawnSync('ruby', ['-v']).status !== 0 }, async () => {
  const { files, errors } = await build(ON_SYSTEM)
  assert.deepEqual(errors, [])
  assert.match(files['index.html'], /^(?!wasm)\S+!\n$/)
})

test('without one, the plugins are left out, with the remedy', async (t) => {
  const { PATH } = process.env
  t.after(() => Object.assign(process.env, { PATH }))
  process.env.PATH = '/nowhere'
  const { files, warnings } = await build({ ...ON_SYSTEM, 'b.html': page('b') })
  assert.match(warnings[0], /^_plugins\/a.rb: .*cannot run.*"ruby" on the PATH.*Install Ruby/s)
  assert.equal(files['b.html'], 'b')
})
