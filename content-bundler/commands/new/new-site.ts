import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SiteError } from '../../../src/errors.ts'
import { contentOf } from '../init/content.ts'
import { copiedByJekyll, copyExampleSite } from '../init/example-site.ts'

const GITIGNORE = '_site\n.jekyll-cache\n'

const GEMFILE = `# Only Jekyll needs this file.
source "https://rubygems.org"

gem "jekyll", "~> 4.3"
gem "jekyll-feed"
gem "jekyll-paginate"
gem "jekyll-seo-tag"
gem "jekyll-sitemap"
`

const BLANK_SITE = {
  '_config.yml': `title: My site\nexclude: [${copiedByJekyll()}]\n\nedgewick:\n  jekyll: 4\n`,
  '_layouts/default.html': `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{ page.title | default: site.title | escape }}</title>
{{ content }}
</html>
`,
  'index.md': '---\nlayout: default\n---\n\n# {{ site.title }}\n',
}
const BLANK_FOLDERS = ['_data', '_drafts', '_includes', '_posts', '_sass', 'assets']

/** It replaces no file, even with `force`. */
export function newSite(folder: string, { blank, force }: { blank?: boolean; force?: boolean }): void {
  mkdirSync(folder, { recursive: true })
  if (!force && contentOf(folder).length > 0) {
    throw new SiteError(`${folder} is not empty.`, {
      remedy: 'Name another folder, or use --force to add the files that it lacks.',
    })
  }
  if (blank) for (const name of BLANK_FOLDERS) mkdirSync(join(folder, name), { recursive: true })
  else copyExampleSite(folder)

  for (const [name, text] of Object.entries({
    '.gitignore': GITIGNORE,
    ...(blank ? BLANK_SITE : { Gemfile: GEMFILE }),
  })) {
    const path = join(folder, name)
    mkdirSync(dirname(path), { recursive: true })
    if (!existsSync(path)) writeFileSync(path, text, { flag: 'wx' })
  }
}
