import type { Data } from '../../api/index.ts'
import { firstSet, isSet } from '../support/values.ts'
import type { Facts } from './facts.ts'

const known = (fields: Data): Data => Object.fromEntries(Object.entries(fields).filter(([, value]) => isSet(value)))

/** The page in schema.org's terms. */
export function linkedData(facts: Facts): Data {
  const { author, image, logo, type, url } = facts
  const isWork = type === 'BlogPosting' || type === 'CreativeWork'
  return known({
    '@context': 'https://schema.org',
    '@type': type,
    author: creator(author),
    dateModified: facts.modified,
    datePublished: facts.published,
    description: facts.description,
    headline: facts.pageTitle,
    image: image && picture(image),
    mainEntityOfPage: isWork && { '@type': 'WebPage', '@id': url },
    name: facts.name,
    publisher:
      logo && known({ '@type': 'Organization', logo: { '@type': 'ImageObject', url: logo }, name: author.name }),
    sameAs: facts.links,
    url,
  })
}

function creator({ name, type, url }: Data): Data | undefined {
  const kind = firstSet(type, 'Person')
  return isSet(name) && (kind === 'Person' || kind === 'Organization') ? known({ '@type': kind, name, url }) : undefined
}

function picture({ path, ...details }: Data): unknown {
  return Object.keys(details).length === 0 ? path : { ...details, url: path, '@type': 'imageObject' }
}
