import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { OVERVIEW_PLUGIN } from '../support/plugins.ts'
import { CHECKOUT, writeSite } from '../support/site.ts'

const asPlugin = (code) =>
  code.includes('definePlugin')
    ? code
    : `import { definePlugin } from 'edgewick'\nexport default definePlugin((plugin) => {\n${code}\n})`

const MISTAKES = `
  // @ts-expect-error: a page has no output in the bundler
  plugin.hook('posts', 'post_read', (page) => page.output)
  // @ts-expect-error: pages cannot be added at render time
  plugin.tag('a', ({ site }) => site.addPage({ path: 'a' }))
  // @ts-expect-error: only a block has a body
  plugin.tag('a', ({ body }) => body)
  // @ts-expect-error: a filter gives a string
  plugin.filter({ from: 'a', to: 'b' }, () => 1)`

test("the recipes and the manual's examples have no type error, and mistakes have", () => {
  const manual = readFileSync(join(CHECKOUT, 'docs/plugins.md'), 'utf8')
  const examples = Array.from(manual.matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code)
  assert.ok(examples.length > 10)
  const folder = writeSite({
    ...Object.fromEntries(
      [OVERVIEW_PLUGIN, MISTAKES, ...examples].map((code, index) => [`${index}.mts`, asPlugin(code)]),
    ),
    'tsconfig.json': JSON.stringify({
      extends: join(CHECKOUT, 'tsconfig.json'),
      compilerOptions: {
        noUnusedParameters: false,
        typeRoots: [join(CHECKOUT, 'node_modules/@types')],
        paths: { edgewick: [join(CHECKOUT, 'src/api/index.ts')] },
      },
      include: ['*.mts', join(CHECKOUT, 'examples/plugins')],
    }),
  })
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc')
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--project', folder], { encoding: 'utf8' })
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' })
})
