import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { build, CHECKOUT, writeSite } from './site.ts'
import { addressOf, serve } from './worker.ts'

/**
 * Builds a site and serves it from workerd, and asserts that both give the same pages. The Worker is asked in the
 * reverse order. Gives what `build` gives, and the `worker`.
 */
export async function bothWays(test, site, options = {}) {
  const root = typeof site === 'string' ? site : writeSite(site)
  const built = await build(root, options)
  if (!options.mayFail) assert.deepEqual(built.errors, [])
  const worker = await serve(test, root, options)
  for (const [file, text] of Object.entries(built.files).reverse()) {
    assert.equal(await worker.text(addressOf(file)), text, `${file} differs in the Worker. ${worker.logs.join('\n')}`)
  }
  return { ...built, root, worker }
}

/** The text of a plugin file, from a function that uses nothing around it. */
export function pluginFile(setup, imports = '') {
  return `${imports}\nexport default ${setup}\n`
}

/** Runs the command. Gives `{ status, stdout, stderr }`. */
export function edgewick(args, cwd = CHECKOUT) {
  return new Promise((resolve) =>
    execFile(process.execPath, [join(CHECKOUT, 'bin/edgewick.js'), ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  )
}

/** Uses each part of the API once. It must work as it is written, in every release. */
export const OVERVIEW_PLUGIN = `import { definePlugin } from 'edgewick'

export default definePlugin((plugin) => {
  plugin.filter({ from: 'markdown', to: 'html' }, async (content, { page, next }) => \`<article>\${await next(content)}</article>\`)
  plugin.liquidFilter('shout', (input) => String(input).toUpperCase())
  plugin.tag('greet', ({ args }) => \`Hello, \${args.name}\`)
  plugin.block('describe', ({ body, page }) => (page.data.description = body))
  plugin.hook('posts', 'post_render', (page) => { page.output += '<!-- served -->' }, { priority: 'low' })
  plugin.generator((site) => { site.addPage({ path: 'hello.md', data: { title: 'Hello' }, content: '# Hello' }) })
  plugin.command('stats', { description: 'Count posts' }, (site) => console.log(site.posts.length))
})
`
