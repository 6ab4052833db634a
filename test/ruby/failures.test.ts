import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { commandIn } from '../support/command.ts'
import { launch } from '../support/dev.ts'
import { build, page, writeSite } from '../support/site.ts'
import { eventually } from '../support/worker.ts'
import { isRunning, rubyGenerator, rubyTag } from './support.ts'

const WORKS = { '_plugins/z.rb': rubyTag('fine', '"fine"'), 'fine.html': page('{% fine %}') }
const REMEDIES = /edgewick\.ruby: system.*port it/s

test('a plugin that cannot run is left out whole, with its line, its need and the remedies', async () => {
  const { files, warnings, errors } = await build({
    ...WORKS,
    '_plugins/a.rb': `Jekyll::Hooks.register(:pages, :post_render) { _1.output = "half" }\nrequire "nokogiri"`,
    '_plugins/b.rb': 'module Kramdown\n  module Converter\n  end\nend',
    '_plugins/c.rb': 'class Jekyll::Site\n  def process; end\nend',
    '_plugins/d.rb': '\ndef broken(',
    '_plugins/e.rb': rubyGenerator('require "net/http"'),
    '_plugins/f.rb': rubyGenerator('site.reader', 'Other'),
    '_plugins/g.rb': 'exit!',
  })
  assert.deepEqual(errors, [])
  assert.equal(files['fine.html'], 'fine')
  const expected = [
    /^_plugins\/a.rb:2: .*It needs the native gem nokogiri/,
    /^_plugins\/b.rb:2: .*It needs the insides of kramdown/,
    /^_plugins\/c.rb:2: .*It needs to change Jekyll::Site#process/,
    /^_plugins\/d.rb:2: .*failed to load.*syntax error/s,
    /^_plugins\/g.rb: .*ended Ruby/,
    /^_plugins\/e.rb:3: .*It needs the network/,
    /^_plugins\/f.rb:3: .*It needs Jekyll::Site#reader/,
  ]
  assert.equal(warnings.length, expected.length, warnings.join('\n'))
  for (const [index, pattern] of expected.entries()) assert.match(warnings[index], pattern)
  assert.match(warnings[0], REMEDIES)
})

test('check and deploy count that as an error', async () => {
  const edgewick = commandIn(writeSite({ '_plugins/a.rb': 'require "nokogiri"', 'index.html': page('home') }))
  const checked = await edgewick.attempt('check', '--json')
  const [{ kind, severity, file, line }] = JSON.parse(checked.stdout).findings
  assert.deepEqual([checked.status, kind, severity, file, line], [1, 'plugin', 'error', '_plugins/a.rb', 1])

  const deployed = await edgewick.attempt('deploy', '--dry-run')
  assert.equal(deployed.status, 1)
  assert.match(deployed.output, /error: _plugins\/a.rb:1: .*nokogiri.*Nothing was uploaded/s)
})

test('an exception, an exit or a crash fails its page alone, and names both lines', async () => {
  const { files, errors } = await build({
    ...WORKS,
    '_plugins/a.rb': rubyTag('price', 'Integer(@markup)'),
    '_plugins/b.rb': rubyTag('quit', 'abort "No more."'),
    '_plugins/c.rb': rubyTag('crash', 'exit!'),
    '_plugins/d.rb': 'Liquid::Template.register_tag("box", Class.new(Liquid::Block))',
    'a.html': page('{% box -%}\n\n{% price twelve %}{% endbox %}'),
    'b.html': page('{% quit %}'),
    'c.html': page('{% crash %}'),
    'd.html': page('{% box %}\n{% include lost.html %}{% endbox %}'),
  })
  assert.deepEqual(files, { 'fine.html': 'fine' })
  assert.match(errors[0], /^a.html:6: .*_plugins\/a.rb:4.* the tag "price": invalid value for Integer/)
  assert.match(errors[1], /^b.html:4: .*_plugins\/b.rb:4.*No more/)
  assert.match(errors[2], /^c.html:4: .*_plugins\/c.rb:7.*ended Ruby in the tag "crash"/)
  assert.match(errors[3], /^d.html:5: There is no file "lost.html"/)
})

test('an exception in a generator stops the build, at its line', async () => {
  const site = { '_plugins/a.rb': rubyGenerator('raise "No data."') }
  await assert.rejects(build(site), { file: '_plugins/a.rb', line: 3, message: /the generator Maker: No data/ })
})

/** Its tag notes the ids of Ruby and of a program that Ruby waits for. */
function hangingSite() {
  const root = writeSite({
    '_plugins/a.rb': rubyTag('hang', '`echo $PPID $$ > ids.tmp; mv ids.tmp ids; exec sleep 600`'),
    'a.html': page('{% hang %}'),
  })
  const ids = () =>
    existsSync(join(root, 'ids')) && readFileSync(join(root, 'ids'), 'utf8').trim().split(' ').map(Number)
  return { root, ids }
}

test('a plugin that hangs is stopped, with all that it started', async () => {
  const { root, ids } = hangingSite()
  const { status, stderr } = await launch(['build', root], { env: { EDGEWICK_RUBY_TIMEOUT: '2' } }).ended
  assert.equal(status, 1)
  assert.match(stderr, /a.html:4: .*_plugins\/a.rb.*no answer for 2 s.*the tag "hang"/)
  await eventually(() => !ids().some(isRunning))
})

test('no process outlives an Edgewick that is killed', async () => {
  const { root, ids } = hangingSite()
  const { child, ended } = launch(['build', root])
  assert.ok((await eventually(ids)).every(isRunning))
  child.kill('SIGKILL')
  await ended
  await eventually(() => !ids().some(isRunning))
})
