// npm run bench [-- --only builds,liquid] [--skip jekyll,release] [--sizes 100,10000] [--release COMMIT]
//               [--navigation DIR] [--site DIR[,CONFIG...]]...

import { availableParallelism, cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { builds } from './builds.ts'
import { bundler, secondBundle } from './bundler.ts'
import { coldPost, script } from './cold.ts'
import { editLoop } from './edit-loop.ts'
import { growth } from './growth.ts'
import { liquid } from './liquid.ts'
import { loops } from './loops.ts'
import { realSites } from './real-sites.ts'
import { commandOf, RELEASE } from './release.ts'
import { ruby } from './ruby.ts'
import { cacheHits, heap, warmPost } from './worker.ts'

const PARTS = {
  builds,
  editLoop,
  bundler,
  secondBundle,
  coldPost,
  warmPost,
  cacheHits,
  heap,
  script,
  liquid,
  loops,
  growth,
  ruby,
  realSites,
}

const { values } = parseArgs({
  options: {
    only: { type: 'string', default: Object.keys(PARTS).join() },
    skip: { type: 'string', default: '' },
    sizes: { type: 'string', default: '100,1000,10000,100000' },
    posts: { type: 'string', default: '10000' },
    release: { type: 'string', default: RELEASE },
    navigation: { type: 'string' },
    site: { type: 'string', multiple: true, default: [] },
  },
})
const skip = values.skip.split(',')
const settings = {
  ...values,
  skip,
  release: skip.includes('release') ? undefined : commandOf(values.release),
  sizes: values.sizes.split(',').map(Number),
  posts: Number(values.posts),
}

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB, Node ${process.version}\n`,
)
for (const name of values.only.split(',').filter((part) => !settings.skip.includes(part))) {
  if (!PARTS[name]) throw new Error(`"${name}" is not a part. Use: ${Object.keys(PARTS).join(', ')}.`)
  await PARTS[name](settings)
}
