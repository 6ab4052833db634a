import { counted } from '../../../src/log.ts'
import type { Bundle } from '../../bundler.ts'
import { buildSite } from '../../emit/static/build.ts'
import { requestTimeFeatures } from '../../project/request-time.ts'
import type { SiteFlags } from '../support/flags.ts'
import { secondsSince, type Terminal } from '../support/terminal.ts'
import { Profile } from './profile.ts'

/** Writes the static site, and says how it went. `start` is when the work began. */
export async function writeSite(bundle: Bundle, flags: SiteFlags, terminal: Terminal, start = 0): Promise<void> {
  const profile = flags.profile ? new Profile() : undefined
  const count = await buildSite(bundle, {
    // Neither timings nor stacks come back from another thread.
    inOneThread: flags.profile || flags.trace,
    onOpen: ({ site }) => profile?.follow(site.liquid),
  })
  const lacking = requestTimeFeatures(bundle.project)
  if (lacking.length > 0) {
    terminal.warn({
      message: `A static site will lack what runs on each request: ${lacking.join(', ')}.`,
      remedy: 'To have that, serve the site with "edgewick deploy".',
    })
  }
  terminal.flush()
  if (profile) terminal.info(profile.table())
  const failures = terminal.errorCount > 0 ? `, with ${counted(terminal.errorCount, 'error')}` : ''
  terminal.info(
    `Wrote ${counted(count, 'file')} to ${bundle.project.destination} in ${secondsSince(start)}${failures}.`,
  )
}
