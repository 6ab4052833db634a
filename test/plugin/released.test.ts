import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import { join } from 'node:path'
import { test } from 'node:test'
import released from '../fixtures/recipes-0.1.json' with { type: 'json' }
import { build, CHECKOUT, readFolder } from '../support/site.ts'

/* The fixture has the hash of each recipe's plugins in 0.1, and what 0.1 built. recipes.test.ts runs them in workerd. */

for (const [name, { plugins, ...expected }] of Object.entries(released)) {
  test(`the recipe ${name} of 0.1 runs unchanged`, async () => {
    const folder = join(CHECKOUT, 'examples/plugins', name)
    const now = hash('sha256', JSON.stringify(readFolder(join(folder, '_plugins'))))
    assert.equal(now, plugins, 'Its plugins were edited. Keep the released ones as a fixture first.')
    const { files, warnings, errors } = await build(folder)
    assert.deepEqual({ files, warnings, errors }, { ...expected, errors: [] })
  })
}
