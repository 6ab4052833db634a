import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { startDev } from '../support/dev.ts'
import { page } from '../support/site.ts'
import { eventually } from '../support/worker.ts'
import { isRunning, rubyGenerator, rubyTag } from './support.ts'

const TAG = rubyTag('word', 'File.write("_site/#{@markup.strip}.txt", "late"); puts "rendered #{@markup.strip}"; "one"')
const GENERATOR = rubyGenerator(`($titles ||= []).concat(site.pages.filter_map { _1["title"] })
    File.open("_includes/titles.html", "w") { _1.write($titles.join(",")) }
    File.write("_pid", \`echo $PPID\`)
    File.write("_passes", "x", mode: "a")`)

test('dev renders a page in Ruby when it is asked for, starts each pass afresh, and reloads an edited plugin', async (t) => {
  const dev = await startDev(t, {
    '_plugins/word.rb': TAG,
    '_plugins/titles.rb': GENERATOR,
    '_includes/titles.html': '',
    'a.html': page('{% word a %}', { title: 'A' }),
    'b.html': page('{% word b %}'),
    'titles.html': page('{% include titles.html %}'),
  })
  await dev.shows('/titles.html', 'A')
  assert.equal(readFileSync(dev.at('_passes'), 'utf8'), 'x', 'what a plugin writes is no edit')

  await dev.shows('/a.html', 'one')
  await eventually(() => dev.log.infos.includes('rendered a'))
  assert.ok(!dev.log.infos.includes('rendered b'))
  await dev.shows('/a.txt', 'late')

  dev.write({ 'a.html': page('{% word a %}!', { title: 'New' }) })
  await dev.shows('/titles.html', 'New')
  assert.deepEqual(await Promise.all(['/a.html', '/b.html'].map((path) => dev.text(path))), ['one!', 'one'])

  const first = Number(readFileSync(dev.at('_pid'), 'utf8'))
  dev.write({ '_plugins/word.rb': TAG.replace('"one"', '"two"') })
  await dev.shows('/a.html', 'two!')
  await eventually(() => !isRunning(first))
})
