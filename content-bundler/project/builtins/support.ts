import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { SourceSite } from '../../../src/api/index.ts'
import { parseTime } from '../../../src/values/parse-time.ts'
import { toText } from '../../../src/values/text.ts'
import { Zone } from '../../../src/values/time.ts'
import { type ParsedFile, parseFrontMatter } from '../../source/input/front-matter.ts'
import { parseYaml } from '../../source/input/yaml.ts'

/* What a plugin from npm would take from a package of its own. */

const zoneOf = ({ config }: SourceSite): Zone => new Zone(toText(config.timezone) || 'UTC')

/** A file that does not exist is read as an empty one. */
export function readFrontMatter(site: SourceSite, file: string): ParsedFile {
  return parseFrontMatter(site.readFile(file) ?? '', zoneOf(site), file)
}

export function parseYamlIn(site: SourceSite, text: string, file: string): unknown {
  return parseYaml(text, zoneOf(site), { file })
}

export function parseTimeIn(site: SourceSite, text: string): Date | undefined {
  const zone = zoneOf(site)
  const time = parseTime(text, zone, zone.at(site.time.getTime()))
  return time && zone.localize(time)
}

/** The files at any depth of a folder of the source, by their paths from it. Links and hidden names are passed over. */
export function filesBelow(site: SourceSite, folder: string): string[] {
  const absolute = join(site.source, folder)
  if (!statSync(absolute, { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(absolute, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) => {
      if (entry.isFile()) return [entry.name]
      return entry.isDirectory()
        ? filesBelow(site, `${folder}/${entry.name}`).map((path) => `${entry.name}/${path}`)
        : []
    })
    .sort()
}
