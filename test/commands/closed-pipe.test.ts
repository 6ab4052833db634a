import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { LAUNCHER } from '../support/command.ts'
import { page, writeSite } from '../support/site.ts'

test('a build goes on to its end when nobody reads what it prints', async () => {
  const root = writeSite({ '_config.yml': '', 'index.html': page('Home', { layout: 'missing' }) })
  const child = spawn(process.execPath, [LAUNCHER, 'build', '--verbose'], { cwd: root })
  child.stdout.destroy()
  child.stderr.destroy()
  assert.deepEqual(await once(child, 'exit'), [0, null])
  assert.equal(readFileSync(join(root, '_site/index.html'), 'utf8'), 'Home')
})
