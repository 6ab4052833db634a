import { type Data, definePlugin, type RenderContext } from '../../api/index.ts'
import { htmlText, scriptSafe } from '../support/markup.ts'
import { firstFilled, firstSet, hashOf, isSet, listOf, textOf } from '../support/values.ts'
import { type Facts, factsOf } from './facts.ts'
import { linkedData } from './json-ld.ts'

/** For each key of `webmaster_verifications`, the name that the service looks for. */
const VERIFICATIONS = {
  google: 'google-site-verification',
  bing: 'msvalidate.01',
  alexa: 'alexaVerifyID',
  yandex: 'yandex-verification',
  baidu: 'baidu-site-verification',
  facebook: 'facebook-domain-verification',
}

/** A line of the head, or `false` for one that has nothing to say. */
type Line = string | false

const named = (name: string, value: unknown): Line =>
  isSet(value) && `<meta name="${name}" content="${htmlText(value)}" />`
const property = (name: string, value: unknown): Line =>
  isSet(value) && `<meta property="${name}" content="${htmlText(value)}" />`
const link = (rel: string, url: unknown): Line => isSet(url) && `<link rel="${rel}" href="${htmlText(url)}" />`

export default definePlugin((plugin) => {
  plugin.tag(
    'seo',
    async (tag) => {
      const facts = await factsOf(tag)
      const hasTitle = facts.fullTitle !== undefined && !/title=false/i.test(tag.raw)
      const lines = listOf([
        '<!-- Begin Jekyll SEO tag v2.8.0 -->',
        hasTitle && `<title>${facts.fullTitle}</title>`,
        ...aboutPage(facts, tag),
        ...twitterCard(facts, tag),
        ...ownership(tag.site.config),
        '<script type="application/ld+json">',
        `${scriptSafe(tag.site.filters.jsonify(linkedData(facts)))}</script>`,
        '<!-- End Jekyll SEO tag -->',
      ])
      return `${lines.join('\n')}\n`
    },
    { parse: false },
  )
})

function aboutPage(facts: Facts, { site }: RenderContext): Line[] {
  const { description, image = {}, paginator, published } = facts
  const url = isSet(site.config.url) && facts.url
  const neighbour = (path: unknown): string | false => isSet(path) && site.filters.absolute_url(path)
  return [
    named('generator', `Jekyll v${site.jekyllVersion}`),
    property('og:title', facts.pageTitle),
    named('author', facts.author.name),
    property('og:locale', facts.locale),
    named('description', description),
    property('og:description', description),
    link('canonical', url),
    property('og:url', url),
    property('og:site_name', facts.siteTitle),
    property('og:image', image.path),
    ...['height', 'width', 'alt'].map((key) => property(`og:image:${key}`, image[key])),
    property('og:type', published === undefined ? 'website' : 'article'),
    property('article:published_time', published),
    link('prev', neighbour(paginator.previous_page_path)),
    link('next', neighbour(paginator.next_page_path)),
  ]
}

function twitterCard({ author, image, pageTitle }: Facts, { page, site }: RenderContext): Line[] {
  const account = hashOf(site.config.twitter)
  const hasAccount = isSet(site.config.twitter)
  const creator = firstSet(author.twitter, author.name)
  const handle = (name: unknown): string => `@${textOf(name).replaceAll('@', '')}`
  const card = image ? firstFilled(hashOf(page.data.twitter).card, account.card, 'summary_large_image') : 'summary'
  return [
    named('twitter:card', card),
    property('twitter:image', image?.path),
    named('twitter:image:alt', image?.alt),
    property('twitter:title', pageTitle),
    named('twitter:site', hasAccount && handle(account.username)),
    named('twitter:creator', hasAccount && typeof creator === 'string' && handle(creator)),
  ]
}

function ownership(config: Data): Line[] {
  const facebook = hashOf(config.facebook)
  const codes = hashOf(firstSet(config.webmaster_verifications, { google: config.google_site_verification }))
  return [
    property('fb:admins', facebook.admins),
    property('article:publisher', facebook.publisher),
    property('fb:app_id', facebook.app_id),
    ...Object.entries(VERIFICATIONS).map(([service, name]) => named(name, codes[service])),
  ]
}
