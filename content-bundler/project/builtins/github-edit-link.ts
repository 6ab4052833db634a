import type { Plugin } from '../../../src/api/types.ts'

/** The tag of jekyll-github-metadata. Unlike the rest of that plugin, it runs in the Worker. */
export default function githubEditLink(plugin: Plugin): void {
  plugin.tag('github_edit_link', async ({ raw, page, site }) => {
    const [repository, branch, folder] = await Promise.all([
      site.read('github', 'repository_url'),
      site.read('github', 'source', 'branch'),
      site.read('github', 'source', 'path'),
    ])
    const names = `${branch}/${folder ?? ''}/${page.path}`.split('/').filter((name) => name !== '')
    const isKnown = typeof repository === 'string' && Boolean(branch)
    if (!isKnown) plugin.log.warn('The link is empty. Set "repository: owner/name" in _config.yml.')
    const url = isKnown ? `${repository.replace(/\/$/, '')}/edit/${names.map(encodeURIComponent).join('/')}` : ''
    const text = /(["'])(.*)\1/.exec(raw)?.[2]
    return text === undefined ? url : `<a href="${url}">${text}</a>`
  })
}
