import type { Builder } from '../../../src/builder.ts'
import { SiteError } from '../../../src/errors.ts'
import { basename, dirname, isHtmlExtension, withoutExtension } from '../../../src/values/paths.ts'
import { slugify } from '../../../src/values/slugify.ts'
import { strftime } from '../../../src/values/strftime.ts'
import { downcase } from '../../../src/values/strings.ts'
import { toText } from '../../../src/values/text.ts'
import { asTime } from '../../../src/values/time.ts'
import { wrapInArray } from '../../../src/values/types.ts'
import { escapePath } from '../../../src/values/uri.ts'
import { folderSetting } from '../../source/config/load.ts'
import type { Document } from './document.ts'

const DATE_PLACEHOLDERS = new Map(
  Object.entries({
    year: '%Y',
    short_year: '%y',
    month: '%m',
    i_month: '%-m',
    short_month: '%b',
    long_month: '%B',
    day: '%d',
    i_day: '%-d',
    y_day: '%j',
    w_year: '%G',
    week: '%V',
    w_day: '%u',
    short_day: '%a',
    long_day: '%A',
    hour: '%H',
    minute: '%M',
    second: '%S',
  }),
)

export function holdsDate(template: string): boolean {
  return /:\w*(?:year|month|day|week|hour|minute|second)/.test(template)
}

/** Without its extension, and as a rule without the dots before that. */
export function stemOf(path: string, { dropsTrailingDots }: Builder): string {
  return dropsTrailingDots ? withoutExtension(path).replace(/\.+$/, '') : withoutExtension(path)
}

/** A path without its collection's folder, and without the `base_dir` of its data if it lies in that. */
export function belowBase({
  path,
  collection,
  extensionKeys: { base_dir },
}: Pick<Document, 'path' | 'collection' | 'extensionKeys'>): string {
  const inner = collection === undefined ? path : path.replace(`_${collection}`, '')
  const base = typeof base_dir === 'string' ? `/${folderSetting(base_dir)}/` : undefined
  if (base === undefined) return inner
  const within = [path, inner]
    .map((candidate) => `/${folderSetting(candidate)}`)
    .find((candidate) => candidate.startsWith(base))
  return within?.slice(base.length - 1) ?? inner
}

const slugSource = ({ data, path }: Document): string => toText(data.slug ?? withoutExtension(basename(path)))

function categoryPath({ data }: Document, change: (category: string) => string): string {
  return [...new Set(wrapInArray(data.categories).map((category) => change(toText(category))))].join('/')
}

function documentPlaceholder(document: Document, name: string, builder: Builder): string | undefined {
  const keepMarks = builder.keepsMarksInSlugs
  switch (name) {
    case 'collection':
      return document.collection
    case 'path':
      return stemOf(belowBase(document), builder)
    case 'name':
      return slugify(withoutExtension(basename(document.path)), 'default', { keepMarks })
    case 'title':
      return slugify(slugSource(document), 'pretty', { keepCase: true, keepMarks })
    case 'slug':
      return slugify(slugSource(document), 'default', { keepMarks })
    case 'categories':
      return categoryPath(document, downcase)
    case 'slugified_categories':
      return categoryPath(document, slugify)
    case 'digest':
      return document.digest
    case 'basename':
      return stemOf(basename(document.path), builder)
    case 'output_ext':
      return document.outputExtension
    default: {
      const format = DATE_PLACEHOLDERS.get(name)
      return format && strftime(asTime(document.date), format)
    }
  }
}

/** The site's permalink style also says how the URLs of pages and collections end. */
export function withStyleSuffix(template: string, style: unknown): string {
  const name = toText(style)
  if (name === 'pretty' || name.endsWith('/')) return `${template}/`
  return /^(?:date|ordinal|none)$|:output_ext$/.test(name) ? `${template}:output_ext` : template
}

/** No URL can lead out of the site. */
export function sanitize(url: string): string {
  const safe = `/${url}`
    .replaceAll('..', '/')
    .replaceAll('./', '')
    .replace(/\/{2,}/g, '/')
  return safe.includes('..') ? sanitize(safe) : safe
}

/** Replaces the placeholders that it has a value for, and leaves other colons alone. */
export function fillTemplate(template: string, values: Record<string, string>): string {
  const names = Object.keys(values).sort((left, right) => right.length - left.length)
  const filled = template.replace(/:(\w+)/g, (whole, word: string) => {
    const name = names.find((candidate) => word.startsWith(candidate))
    return name === undefined ? whole : escapePath(values[name] as string) + word.slice(name.length)
  })
  return sanitize(filled)
}

export function pageUrl(page: Document, style: unknown, builder: Builder): string {
  const [name, extension] = [stemOf(basename(page.path), builder), page.outputExtension]
  const htmlTemplate = name === 'index' ? '/:path/' : withStyleSuffix('/:path/:basename', style)
  const template = page.permalink ?? (isHtmlExtension(extension) ? htmlTemplate : '/:path/:basename:output_ext')
  return fillTemplate(template, {
    path: dirname(belowBase(page)),
    digest: page.digest,
    basename: name,
    output_ext: extension,
    ...page.placeholders,
  })
}

export function documentUrl(document: Document, collectionTemplate: string, builder: Builder): string {
  const filled = (document.permalink ?? collectionTemplate).replace(
    /:([a-z_]+?)(_?)(?![a-z_])/g,
    (whole, name: string, tail: string) => {
      const value = document.placeholders?.[name] ?? documentPlaceholder(document, name, builder)
      if (value !== undefined) return escapePath(value) + tail
      throw new SiteError(`The permalink has the placeholder ${whole}, which does not exist.`, {
        file: document.file,
        remedy: 'Correct it in the front matter, or in the "permalink" of _config.yml.',
      })
    },
  )
  return sanitize(filled)
}
