import type { Deployed } from '../../../src/worker/rehearsal.ts'
import type { Bundle } from '../../bundler.ts'
import { carriedBlobs } from './carried.ts'
import { planRehearsal } from './rehearsal-plan.ts'

const known = new WeakMap<Bundle, Promise<Deployed>>()

async function plan(bundle: Bundle): Promise<Deployed> {
  const { plan: rehearsal, reads } = await planRehearsal(bundle)
  return { release: bundle.release, rehearsal, carried: carriedBlobs(bundle, reads) }
}

/** What the Worker's script holds of a bundle, and does with it as it starts. */
export function startUpOf(bundle: Bundle): Promise<Deployed> {
  const startUp = known.get(bundle) ?? plan(bundle)
  known.set(bundle, startUp)
  return startUp
}
