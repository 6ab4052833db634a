import { makeBundle } from '../../content-bundler/bundler.ts'
import { LocalRenderer } from '../../content-bundler/prerender/local-renderer.ts'
import { SiteError } from '../../src/errors.ts'
import { createMarkdown } from '../../src/markdown/index.ts'
import { open, page } from '../support/site.ts'

const project = await open({
  '_includes/part.html': '{{ include.a }}',
  '_data/list.yml': '- {a: 1, b: x}\n- {a: 2.5}\n- [3]\n- text\n- null\n',
  '_posts/2020-01-01-post.md': page('*text*', { tags: ['a'] }),
  'index.html': page('', { title: 'Title' }),
})
const bundle = await makeBundle(project, 'local')
const [{ manifest, outputs }] = bundle.editions
const silent = { debug() {}, info() {}, warn() {}, error() {} }
const renderer = await LocalRenderer.open(manifest, bundle.blobs, project.plugins, silent)

export const { reader } = renderer.visit()
export const markdown = createMarkdown(project.config)

/** Renders Liquid as if it stood in a page of a small site. */
export async function renderLiquid(source) {
  const view = await renderer.visit().open(outputs.get('/index.html').listing.id, 'output')
  return view.pluginContext.renderLiquid(source, { file: 'index.html' })
}

/** Input may be refused, but only on purpose: a SiteError that wraps another error is a crash with a place on it. */
export async function resultOrRefusal(work) {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof SiteError) || error.cause !== undefined) throw error
    return error
  }
}
