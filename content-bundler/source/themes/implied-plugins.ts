import type { Gemspec } from './gemspec.ts'
import type { SiteGems } from './site-gems.ts'

/** Libraries that sites often put among their plugins. */
const NOT_A_PLUGIN =
  /^(?:jekyll|bundler|rake|webrick|wdm|tzinfo.*|kramdown.*|rouge|liquid(?:-c)?|sassc?|sass-embedded|nokogiri|html-proofer|faraday.*|ffi|json|csv|base64|bigdecimal|logger|ostruct|http_parser\.rb|minima|jekyll-theme-.*)$/

/** A gemspec does not say which of its dependencies are plugins. Their names do. */
export function pluginsOfGemspec({ dependencies }: Gemspec): string[] {
  return dependencies.filter((name) => /jekyll|^jemoji$/.test(name) && !NOT_A_PLUGIN.test(name))
}

export function pluginsOfGemfile({ gems, own }: SiteGems): string[] {
  const listed = gems.filter(
    ({ name, groups, isRequired }) =>
      // In any group, github-pages says where the site was published, and so with which plugins.
      name === 'github-pages' || (groups.includes('jekyll_plugins') && isRequired && !NOT_A_PLUGIN.test(name)),
  )
  return [...listed.map(({ name }) => name), ...own.flatMap(({ spec }) => pluginsOfGemspec(spec))]
}
