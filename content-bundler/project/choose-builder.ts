import { BUILDERS, type Builder, type BuilderName } from '../../src/builder.ts'
import { SiteError } from '../../src/errors.ts'
import { toText } from '../../src/values/text.ts'
import type { Hash } from '../../src/values/types.ts'
import { ownSettings } from '../source/config/load.ts'
import { readCheckout } from '../source/git-checkout.ts'
import type { SourceFiles } from '../source/input/source-files.ts'
import { isSetUpForEdgewick } from '../source/own-files.ts'
import { versionOnGitHubPages } from '../source/themes/github-pages.ts'
import { isInstalledPackage } from '../source/themes/installed.ts'
import { readSiteGems, type SiteGems } from '../source/themes/site-gems.ts'
import { bestMatch, compareVersions } from '../source/themes/versions.ts'
import { isScript, pluginFilesIn, pluginFolders } from './plugins/folders.ts'
import { neededRubyTag } from './plugins/needed-ruby.ts'

export interface BuilderChoice {
  builder: Builder
  /** Completes "because ...". */
  reason: string
}

interface Evidence {
  root: string
  files: SourceFiles
  /** As the site wrote it. */
  config: Hash
}

const JEKYLL_4_RELEASES = '4.0.0 4.0.1 4.1.0 4.1.1 4.2.0 4.2.1 4.2.2 4.3.0 4.3.1 4.3.2 4.3.3 4.3.4 4.4.0 4.4.1'
  .split(' ')
  .map((version) => ({ version }))

const choice = (name: BuilderName, reason: string): BuilderChoice => ({ builder: BUILDERS[name], reason })

export const describeChoice = ({ builder, reason }: BuilderChoice): string =>
  `Following ${builder.title}, because ${reason}.`

/** Which program built the site until now. The first rule that applies decides. */
export async function chooseBuilder(site: Evidence): Promise<BuilderChoice> {
  const configured = byConfiguration(site.config)
  if (configured) return configured
  const gems = readSiteGems(site.root, site.files.root)
  if (!gems.exists) return byMarks(site)
  const bundled = byLock(gems) ?? byGemfile(gems)
  const tag = bundled.builder.runsSiteRuby ? undefined : neededRubyTag(site, gems)
  return tag ? choice('3', `the site uses its Ruby tag "${tag}", and so GitHub Pages cannot have built it`) : bundled
}

function byConfiguration(config: Hash): BuilderChoice | undefined {
  const { jekyll = null, gemfile } = ownSettings(config)
  if (jekyll !== null) {
    const name = toText(jekyll)
    if (Object.hasOwn(BUILDERS, name)) return choice(name as BuilderName, '"edgewick.jekyll" says so')
    throw new SiteError(`"edgewick.jekyll" cannot be "${name}".`, {
      file: '_config.yml',
      remedy: 'Write 4, 3 or github-pages.',
    })
  }
  if ((config.plugins as string[]).includes('github-pages')) return choice('github-pages', '"plugins" lists that gem')
  return gemfile === false ? choice('4', '"edgewick.gemfile" is false') : undefined
}

function byLock({ locked }: SiteGems): BuilderChoice | undefined {
  if (locked.has('github-pages')) return choice('github-pages', 'the lock file has the gem github-pages')
  const version = locked.get('jekyll')?.version
  if (version === undefined) return undefined
  return choice(compareVersions(version, '4.a') < 0 ? '3' : '4', `the lock file has jekyll ${version}`)
}

function byGemfile({ gems, own }: SiteGems): BuilderChoice {
  const names = [...gems.map(({ name }) => name), ...own.flatMap(({ spec }) => spec.dependencies)]
  if (names.includes('github-pages')) return choice('github-pages', 'the Gemfile has the gem github-pages')
  const requirements = gems.find(({ name }) => name === 'jekyll')?.requirements ?? []
  const namesOlder = requirements.some((requirement) => /^\D*[0-3]\b|^\s*<\s*4/.test(requirement))
  return namesOlder && !bestMatch(JEKYLL_4_RELEASES, requirements)
    ? choice('3', `the Gemfile asks for jekyll ${requirements.join(', ')}`)
    : choice('4', 'the Gemfile allows it')
}

async function byMarks(site: Evidence): Promise<BuilderChoice> {
  if (Object.hasOwn(site.config, 'edgewick') || [site.root, site.files.root].some(isSetUpForEdgewick))
    return choice('4', 'the site is set up for Edgewick, and "edgewick.jekyll" names no other')
  if (hasOwnPlugin(site)) return choice('4', 'the site has a plugin of its own, which GitHub Pages would not run')
  const mark = await markOfGitHub(site)
  return mark
    ? choice('github-pages', `the site has no Gemfile, and ${mark}`)
    : choice('4', 'nothing points to another')
}

function hasOwnPlugin({ root, files, config }: Evidence): boolean {
  const inFolders = pluginFolders(files.root, config).flatMap((folder) => pluginFilesIn(folder))
  if (inFolders.some((path) => path.endsWith('.rb') || isScript(path))) return true
  return (config.plugins as string[]).some((name) => name !== config.theme && isInstalledPackage(root, name))
}

async function markOfGitHub({ files, config }: Evidence): Promise<string | undefined> {
  const theme = toText(config.theme)
  if (config.remote_theme) return 'it has a "remote_theme"'
  // Minima is also what `jekyll new` gives.
  if (theme !== 'minima' && versionOnGitHubPages(theme)) return `${theme} is one of GitHub's themes`
  if (files.isFile('CNAME')) return 'it has a CNAME file'
  const { origin = '' } = await readCheckout(files.root)
  return /^(?:\w+:\/\/)?(?:[^@/]+@)?github\.com[:/]/i.test(origin) ? 'its origin is on github.com' : undefined
}
