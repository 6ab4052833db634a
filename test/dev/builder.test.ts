import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startDev } from '../support/dev.ts'
import { page } from '../support/site.ts'

test('dev says which builder it follows, and again when an edit changes it', async (t) => {
  const site = await startDev(t, { 'index.html': page('{{ jekyll.version }}') })
  assert.ok(site.log.infos.includes('Following Jekyll 4, because nothing points to another.'))
  site.write({ Gemfile: 'gem "jekyll", "~> 3.9"' })
  await site.shows('/', '3.10.0')
  assert.ok(site.log.infos.includes('Following Jekyll 3, because the Gemfile asks for jekyll ~> 3.9.'))
})
