import type { Gemspec } from './gemspec.ts'
import type { SiteGems } from './site-gems.ts'
import { isTooling } from './tooling-gems.ts'

const isPlugin = (gem: string): boolean => !isTooling(gem) && !/^(?:minima$|jekyll-theme-)/.test(gem)

/** A gemspec does not say which of its dependencies are plugins. Their names do. */
export function pluginsOfGemspec({ dependencies }: Gemspec): string[] {
  return dependencies.filter((name) => /jekyll|^jemoji$/.test(name) && isPlugin(name))
}

export function pluginsOfGemfile({ gems, own }: SiteGems): string[] {
  const listed = gems.filter(
    ({ name, groups, isRequired }) =>
      // In any group, github-pages says where the site was published, and so with which plugins.
      name === 'github-pages' || (groups.includes('jekyll_plugins') && isRequired && isPlugin(name)),
  )
  return [...listed.map(({ name }) => name), ...own.flatMap(({ spec }) => pluginsOfGemspec(spec))]
}
