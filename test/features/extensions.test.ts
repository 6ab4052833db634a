import assert from 'node:assert/strict'
import { test } from 'node:test'
import { checkSite } from '../../content-bundler/commands/check/index.ts'
import { page, writeSite } from '../support/site.ts'
import { serve } from '../support/worker.ts'

const siteWith = (settings) => ({
  '_config.yml': JSON.stringify({
    edgewick: { domains: ['shop.example'], ...settings },
    collections: { notes: { output: true, drafts_dir: '_unfinished' } },
  }),
  '_data/pots.yml': '[a, b]',
  '_layouts/flag.html': '{% if page.markdown %}set{% else %}unset{% endif %}',
  '_notes/early.html': page('early', { draft: true }),
  'imported.md': page('{{ 1 | plus: 1 }} {{ page.format }}', { format: 'markdown' }),
  'no-liquid.md': page('plain', { format: 'markdown' }),
  'video.md': page('{{ page.format }}', { format: 'video' }),
  'flag.md': page('text', { layout: 'flag' }),
  'deep/moved.html': page('moved', { base_dir: 'deep' }),
  'cart.html': page('cart', { domain: 'shop.example' }),
  'pots.html': page('[{{ page.paginator.index }}]', { paginate: { data: 'pots', per_page: 1 } }),
  'style.scss': page('a { b: c }'),
})

test('with extensions off, our keys are plain data', async (t) => {
  const site = await serve(t, siteWith({ extensions: false }))
  const expected = {
    '/imported': '<p>2 markdown</p>\n',
    '/flag': 'unset',
    '/deep/moved': 'moved',
    '/cart': 'cart',
    '/pots': '[]',
  }
  for (const [path, text] of Object.entries(expected)) assert.equal(await site.text(path), text, path)
  assert.equal((await site.get('/notes/early')).status, 404, 'a draft stays private')
  assert.equal(JSON.parse(await site.text('/style.css.map')).file, 'style.css')
})

async function notesOn(settings) {
  const { findings } = await checkSite({ root: writeSite(siteWith(settings)), environment: 'production' })
  return findings.filter(({ remedy }) => remedy?.includes('extensions: false'))
}

test('check names each file that our keys change, and no other', async () => {
  const byKey = (await notesOn({})).map(({ message, pages }) => [/"(\w+)"/.exec(message)[1], pages])
  assert.deepEqual(Object.fromEntries(byKey), {
    format: ['imported.md'],
    markdown: ['flag.md'],
    base_dir: ['deep/moved.html'],
    domain: ['cart.html'],
    paginate: ['pots.html'],
  })
})

test('check is silent once the site has chosen', async () => {
  assert.deepEqual(await notesOn({ extensions: true }), [])
})
