import { join, resolve } from 'node:path'
import type { Data } from '../../../../src/api/index.ts'
import { hashOf, isSet, textOf } from '../../../../src/builtins/support/values.ts'

/** A `null` unsets an attribute, and a final `@` lets a document change it. */
export type Attributes = Record<string, unknown>

const DEFAULT_ATTRIBUTES = {
  env: 'site',
  'env-site': '',
  'site-gen': 'jekyll',
  'site-gen-jekyll': '',
  builder: 'jekyll',
  'builder-jekyll': '',
  idprefix: '',
  idseparator: '-',
  linkattrs: '@',
}

export function extensionsOf(config: Data): string[] {
  return textOf(hashOf(config.asciidoc).ext ?? config.asciidoc_ext ?? 'asciidoc,adoc,ad').split(/\s*,\s*/)
}

/** How the attributes start that become a page's variables. */
export function pagePrefixOf(config: Data): string {
  const { page_attribute_prefix: prefix = 'page' } = hashOf(config.asciidoc)
  return textOf(prefix).replace(/(?<=.)-?$/, '-')
}

/** Asciidoctor's options for one file of the site, or for text that has none. */
export function optionsFor(config: Data, source: string, file?: string): Data & { attributes: Attributes } {
  const { base_dir, attributes: _, ...options } = hashOf(config.asciidoctor)
  const attributes = attributesOf(config, source)
  let folder = /^:/.test(textOf(base_dir)) ? source : resolve(source, textOf(base_dir))
  if (file !== undefined) {
    const docfile = join(source, file)
    Object.assign(attributes, { docfile, docname: file.replace(/^.*\/|\.[^.]*$/g, '') })
    if (base_dir === ':docdir') attributes.docdir = folder = join(docfile, '..')
  }
  return { ...options, safe: textOf(options.safe ?? 'safe').replace(/^:/, ''), base_dir: folder, attributes }
}

function attributesOf(config: Data, source: string): Attributes {
  const attributes: Attributes = {
    'site-root': source,
    'site-source': source,
    'site-baseurl': config.baseurl ?? null,
    'site-url': config.url ?? null,
    ...DEFAULT_ATTRIBUTES,
  }
  for (const section of [config.asciidoc, config.asciidoctor]) {
    for (const [name, value] of entriesOf(hashOf(section).attributes)) {
      if (name.startsWith('-')) delete attributes[name.slice(1)]
      else if (/^!|!$/.test(name)) attributes[name.replace(/^!|!$/, '')] = null
      else attributes[name] = attributeValue(value, attributes)
    }
  }
  if (textOf(attributes.imagesdir).startsWith('/')) attributes.imagesdir = textOf(config.baseurl) + attributes.imagesdir
  return attributes
}

/** Attributes are a hash, or a list of `name=value`. */
function entriesOf(attributes: unknown): [string, unknown][] {
  if (!Array.isArray(attributes)) return Object.entries(hashOf(attributes))
  return attributes.map((entry) => {
    const [name = '', ...value] = textOf(entry).split('=')
    return [name, value.join('=')]
  })
}

/** Text may name earlier attributes, as in `{site-baseurl}/images`. */
function attributeValue(value: unknown, earlier: Attributes): unknown {
  if (!isSet(value)) return null
  if (value === true) return ''
  return textOf(value).replace(/(\\?)(\{(\w[\w-]*)\})/g, (_, escaped: string, reference: string, name: string) =>
    escaped || !Object.hasOwn(earlier, name) ? reference : textOf(earlier[name]).replace(/@$/, ''),
  )
}
