import { ownersOf } from '../../src/plugin/hooks.ts'
import type { Time } from '../../src/values/time.ts'
import { Site } from '../model/site.ts'
import type { Project } from '../project.ts'
import { ContentReader } from './content.ts'
import { readData } from './data.ts'
import { readRelativeIncludes, readTemplates } from './templates.ts'

/** The site as it stands at `time`, after its generators. */
export async function readSite(project: Project, time: Time): Promise<Site> {
  const { hooks, generators } = project.registry
  const site = new Site(project, time)
  readTemplates(site)
  new ContentReader(site).read()
  site.data = readData(site)

  for (const event of ['post_init', 'post_read'].filter((name) => hooks.has(name))) {
    for (const page of [...site.documents, ...site.pages]) await hooks.trigger(ownersOf(page), event, page, site)
  }
  await hooks.trigger(['site'], 'post_read', site)
  for (const generator of generators) await generator.run(site)

  readRelativeIncludes(site)
  return site
}
