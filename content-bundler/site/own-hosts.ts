import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { twinOf } from '../../src/hosting/redirects.ts'
import { toText } from '../../src/values/text.ts'
import { ownSettings } from '../source/config/load.ts'
import { wranglerFileIn } from '../source/own-files.ts'
import type { Site } from './model/site.ts'

/** A quoted host, alone or before a path, that is not the name of a zone. */
const ROUTED_HOST = /(?<!zone_name["']?\s*[=:]\s*)["']([\w.-]+)(?:\/[^"']*)?["']/g

/** The hosts that their twins, with or without `www.`, redirect to. */
export function ownHosts(site: Site): string[] {
  if (ownSettings(site.config).www_redirect === false) return []
  const hosts = new Set([mainHost(site) ?? [], site.domains].flat())
  const routed = routedHosts(site.project.root)
  // Where only the twin reaches the Worker, the redirect would lead away from the site.
  return [...hosts].filter((host) => routed.has(host) || !routed.has(twinOf(host)))
}

/** GitHub Pages goes by `CNAME`, whatever `url` says. */
function mainHost({ config, project: { files } }: Site): string | undefined {
  const [name = ''] = files.isFile('CNAME') ? files.text('CNAME').trim().split(/\s/) : []
  const url = URL.parse(`https://${name.replace(/^https?:\/\//, '')}`) ?? URL.parse(toText(config.url))
  return url?.hostname || undefined
}

/** Reading wrangler's file as text spares each bundle the loading of wrangler. */
function routedHosts(root: string): Set<string> {
  const file = wranglerFileIn(root)
  const text = file === undefined ? '' : readFileSync(join(root, file), 'utf8').replace(/^\s*(?:#|\/\/).*/gm, '')
  return new Set(Array.from(text.matchAll(ROUTED_HOST), ([, host = '']) => host.toLowerCase()))
}
