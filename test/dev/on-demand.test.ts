import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startDev } from '../support/dev.ts'
import { pluginFile } from '../support/plugins.ts'
import { page } from '../support/site.ts'

test('a page that needs Node is rendered when it, or a page that reads it, is asked for', async (t) => {
  const setup = (plugin) =>
    plugin.tag(
      'read',
      ({ positional: [path], page, log }) => {
        log.info(page.file)
        return readFileSync(path, 'utf8')
      },
      { bundleTime: true },
    )
  const dev = await startDev(t, {
    '_plugins/a.js': pluginFile(setup, "import { readFileSync } from 'node:fs'"),
    '_note.txt': 'old',
    '_posts/2024-01-01-a.html': page('{% read _note.txt %}'),
    'b.html': page('{% read _note.txt %}'),
    'missing.html': page('{% read _none.txt %}'),
    'list.html': page('{{ site.posts[0].excerpt }}'),
  })
  const rendered = () => dev.log.infos.filter((line) => line.startsWith('read: '))
  assert.deepEqual(rendered(), [])
  await dev.shows('/b.html', 'old')
  assert.deepEqual(rendered(), ['read: b.html'])
  await dev.shows('/list.html', 'old')

  dev.write({ '_note.txt': 'new' })
  await dev.shows('/b.html', 'new')
  await dev.shows('/list.html', 'new')
  assert.deepEqual(dev.log.errors, [])
  await dev.shows('/missing.html', 500)
  assert.match(
    dev.log.errors[0],
    /^missing.html:4: The plugin a \(_plugins\/a.js:\d+\) failed in the tag "read": ENOENT/,
  )
})
