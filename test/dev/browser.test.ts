import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { test } from 'node:test'
import { chromium } from 'playwright-core'
import { startDev } from '../support/dev.ts'
import { page } from '../support/site.ts'

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync)
const OFFLINE = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync']

const LAYOUT = '<!doctype html>\n<title>Blog</title>\n<article>{{ content }}</article>\n'
const post = (text) => ({ '_posts/2020-01-01-hello.md': page(text, { layout: 'post', permalink: '/hello/' }) })

test('a browser follows edits, shows errors and recovers', {
  skip: !executablePath && 'no chromium on PATH',
}, async (t) => {
  const dev = await startDev(t, { ...post('First words'), '_layouts/post.html': LAYOUT })
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', ...OFFLINE] })
  t.after(() => browser.close())
  const tab = await browser.newPage()
  tab.setDefaultTimeout(60_000)
  const see = (selector, hasText) => tab.locator(selector, { hasText }).waitFor()

  await tab.goto(`${dev.origin}/hello/`)
  await see('article', 'First words')

  dev.write(post('Second words'))
  await see('article', 'Second words')

  dev.write({ '_layouts/post.html': `${LAYOUT}<b>{% nonsense %}</b>\n` })
  await see('code', '_layouts/post.html:4')
  assert.equal(await tab.locator('mark').textContent(), '<b>{% nonsense %}</b>')

  dev.write({ '_layouts/post.html': LAYOUT })
  await see('article', 'Second words')

  dev.write({ '_config.yml': 'title: [' })
  await see('code', '_config.yml:')
  dev.write({ '_config.yml': 'title: Blog', '_data/menu.yml': 'items: [' })
  await see('aside code', '_data/menu.yml:')
  await see('article', 'Second words')

  dev.write({ '_data/menu.yml': 'items: []', ...post('Third words') })
  await see('article', 'Third words')
  assert.equal(await tab.locator('aside').count(), 0)
})
