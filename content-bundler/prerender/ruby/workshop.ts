import { basename } from 'node:path'
import type { SourcePage, SourceSite } from '../../../src/api/types.ts'
import { templateKey } from '../../../src/bundle/format.ts'
import { SiteError } from '../../../src/errors.ts'
import { toText } from '../../../src/values/text.ts'
import { shownPath } from '../../project/plugins/compile.ts'
import type { Description, Snapshot, Workshop } from '../../project/ruby/workshop.ts'
import { Document } from '../../site/model/document.ts'
import type { Site } from '../../site/model/site.ts'
import { withStyleSuffix } from '../../site/model/urls.ts'
import { sourceOf } from '../../site/read/documents.ts'
import { readTemplates } from '../../site/read/templates.ts'
import { folderSetting } from '../../source/config/load.ts'
import { snapshot } from '../first-pass.ts'

const pathOf = ({ collection, path }: Description): string =>
  folderSetting(collection === undefined ? path : `_${collection}/${path}`)

export function openWorkshop(given: SourceSite): Workshop {
  const site = given as unknown as Site
  const { files, theme } = site.project
  return {
    make: (description) =>
      new Document(site, { ...description, path: pathOf(description), data: {}, content: '', generated: true }),
    complete(description, data) {
      const [{ collection, type = 'pages' }, path] = [description, pathOf(description)]
      if (collection === undefined) return site.withDefaults(data, path, type)
      return sourceOf(site, { collection, path, file: path }, { data, body: '', line: 1 }).data
    },
    defaults: (path, type) => site.defaults.for(path, type),
    addCollection(label, metadata) {
      const urlTemplate = toText(metadata.permalink ?? withStyleSuffix('/:collection/:path', site.config.permalink))
      site.collections.set(label, { label, metadata, urlTemplate, docs: [], terms: {} })
    },
    layouts: () =>
      Object.fromEntries(
        site.layoutNames.flatMap((name) => {
          const { file = '', body, data = {} } = site.templates.get(templateKey('layout', name)) ?? {}
          const path = (theme && !files.isFile(file) ? theme.files : files).absolute(file)
          const written = name + basename(file).slice(basename(name).length)
          return typeof body === 'string' ? [[name, { name: written, file, path, data, content: body }]] : []
        }),
      ),
    setLayout(name, layout) {
      const key = templateKey('layout', name)
      const { file = layout?.file ?? name, line = 1 } = site.templates.get(key) ?? {}
      if (layout) site.templates.set(key, { file, line, data: layout.data, body: layout.content })
      else site.templates.delete(key)
    },
    reread(paths) {
      for (const path of paths) files.forget(path)
      if (site.templates.size === 0) return
      const changed = new Set(paths.map((path) => shownPath(files.root, path)))
      for (const [key, { file }] of site.templates) if (changed.has(file)) site.templates.delete(key)
      readTemplates(site)
    },
    snapshot: () => snapshotOf(site),
  }
}

async function snapshotOf(site: Site): Promise<Snapshot> {
  const { catalogue, renderer } = await snapshot(site)
  return {
    async open(page?: SourcePage) {
      const id = catalogue.idOf(page) ?? catalogue.all[0]?.id
      if (id === undefined) throw new SiteError('Liquid cannot be rendered before the site has a page.')
      return renderer.visit().open(id, 'content')
    },
    async textOf(page, name) {
      const id = catalogue.idOf(page)
      const rendered = id === undefined ? undefined : (await renderer.visit().render(id, name)).page
      return name === 'output' ? rendered?.output : rendered?.content
    },
  }
}
