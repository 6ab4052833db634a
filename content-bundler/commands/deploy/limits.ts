import type { Problem } from '../../../src/errors.ts'
import type { AssetLayout } from '../../emit/worker/asset-layout.ts'

const MIB = 1024 * 1024
/** For an asset and for a value in KV, on every plan. */
const LARGEST_FILE = 25 * MIB
const LARGEST_SCRIPT = 64 * MIB
const MOST_FILES = { free: 20_000, paid: 100_000 }

export interface Findings {
  /** These stop a deploy. */
  errors: Problem[]
  warnings: Problem[]
}

const mebibytes = (bytes: number): string => `${Math.ceil((bytes / MIB) * 10) / 10} MiB`
const count = (number: number): string => number.toLocaleString('en')

/** What Cloudflare would refuse. The account's plan is not known here, so the free plan's limits only warn. */
export function checkLimits({ blobs, direct }: AssetLayout, script = ''): Findings {
  const findings: Findings = { errors: [], warnings: [] }
  const limit = `and Cloudflare takes files of ${mebibytes(LARGEST_FILE)} at most.`
  for (const content of [...blobs.values(), ...direct.values()]) {
    if (content.size <= LARGEST_FILE) continue
    if ('read' in content) {
      findings.errors.push({
        message: `A blob of the bundle has ${mebibytes(content.size)}, ${limit}`,
        remedy: `Split the page or data file that it holds. It starts: ${content.read().toString('utf8', 0, 80)}`,
      })
    } else {
      findings.errors.push({
        file: content.file,
        message: `This file has ${mebibytes(content.size)}, ${limit}`,
        remedy: 'Make it smaller, or host it elsewhere (such as R2) and list it under "exclude".',
      })
    }
  }

  const files = blobs.size + direct.size
  const tooMany = (plan: 'free' | 'paid', remedy: string): Problem => ({
    message: `The site needs ${count(files)} asset files, and Cloudflare's ${plan} plan takes ${count(MOST_FILES[plan])}.`,
    remedy,
  })
  if (files > MOST_FILES.paid) findings.errors.push(tooMany('paid', 'Host some static files elsewhere, such as R2.'))
  else if (files > MOST_FILES.free) findings.warnings.push(tooMany('free', 'Use the paid plan, or fewer static files.'))

  const scriptSize = Buffer.byteLength(script)
  if (scriptSize > LARGEST_SCRIPT) {
    findings.errors.push({
      message: `The Worker's script has ${mebibytes(scriptSize)}, and Cloudflare takes ${mebibytes(LARGEST_SCRIPT)}.`,
      remedy: 'Have the plugins import less.',
    })
  }
  return findings
}
