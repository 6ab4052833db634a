import type { Data, Plugin, SourceSite } from '../../../src/api/types.ts'
import { deepMerge } from '../../../src/values/merge.ts'
import { toText } from '../../../src/values/text.ts'
import { isPlainHash } from '../../../src/values/types.ts'
import { type Checkout, readCheckout } from '../../source/git-checkout.ts'

interface Repository {
  owner: string
  name: string
  isUserPage: boolean
}

const hostname = (): string => process.env.PAGES_GITHUB_HOSTNAME || 'github.com'

function findRepository(config: Data, { origin = '' }: Checkout): Repository | undefined {
  const onGitHub = new RegExp(`(?:^|[@/])${hostname().replaceAll('.', '\\.')}(?::\\d+(?=/))?[:/](.+)`)
  for (const candidate of [process.env.PAGES_REPO_NWO, config.repository, onGitHub.exec(origin)?.[1]]) {
    const [, owner, name] = /([\w-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(toText(candidate)) ?? []
    if (!owner || !name) continue
    const isUserPage = ['io', 'com'].some((end) => name.toLowerCase() === `${owner.toLowerCase()}.github.${end}`)
    return { owner, name, isUserPage }
  }
  return undefined
}

function describeRepository({ owner, name, isUserPage }: Repository, checkout: Checkout): Data {
  const ownerUrl = `https://${hostname()}/${owner}`
  const url = `${ownerUrl}/${name}`
  const branch = checkout.branch ?? (isUserPage ? 'master' : 'gh-pages')
  return {
    owner: { login: owner, html_url: ownerUrl, avatar_url: `${ownerUrl}.png` },
    owner_name: owner,
    owner_url: ownerUrl,
    owner_gravatar_url: `${ownerUrl}.png`,
    project_title: name,
    repository_name: name,
    repository_nwo: `${owner}/${name}`,
    repository_url: url,
    clone_url: `${url}.git`,
    issues_url: `${url}/issues`,
    releases_url: `${url}/releases`,
    tar_url: `${url}/tarball/${branch}`,
    zip_url: `${url}/zipball/${branch}`,
    is_user_page: isUserPage,
    is_project_page: !isUserPage,
    source: { branch, path: checkout.path },
  }
}

function describeSite({ config, environment }: SourceSite, checkout: Checkout): Data {
  const baseurl = toText(config.baseurl)
    .replace(/^\/*(?=.)/, '/')
    .replace(/\/$/, '')
  return {
    environment,
    pages_env: environment,
    hostname: hostname(),
    pages_hostname: 'github.io',
    api_url: 'https://api.github.com',
    help_url: 'https://docs.github.com',
    build_revision: process.env.JEKYLL_BUILD_REVISION || checkout.revision || null,
    // Templates load their stylesheets from this address, so it is the site's own and never github.io.
    url: toText(config.url).replace(/\/$/, '') + baseurl,
    baseurl,
    project_tagline: config.description ?? null,
    versions: {},
    // Only the API knows these. Empty lists let templates sort them.
    contributors: [],
    organization_members: [],
    public_repositories: [],
    releases: [],
  }
}

/** jekyll-github-metadata: `site.github`, from git and the configuration alone. */
export default function githubMetadata(plugin: Plugin): void {
  let reading: Promise<Checkout> | undefined
  const addMetadata = async (site: SourceSite): Promise<void> => {
    const { config } = site
    reading ??= readCheckout(site.source)
    const checkout = await reading
    const repository = findRepository(config, checkout)
    if (!repository) plugin.log.info('site.github names no repository. Set "repository: owner/name" in _config.yml.')
    else if (!config.name) config.title ??= repository.isUserPage ? repository.owner : repository.name

    const domain = /^[\w.-]+$/m.exec(site.readFile('CNAME')?.trim() ?? '')?.[0]
    if (domain && site.environment === 'production') config.url ??= `https://${domain}`

    const found = { ...describeSite(site, checkout), ...(repository && describeRepository(repository, checkout)) }
    // Any other value of the site's own stays as it is.
    config.github = isPlainHash(config.github) ? deepMerge(found, config.github) : (config.github ?? found)
  }
  plugin.hook('site', 'post_read', addMetadata, { priority: 'highest' })
}
