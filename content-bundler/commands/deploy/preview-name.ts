import { spawnSync } from 'node:child_process'
import { SiteError } from '../../../src/errors.ts'
import { blobName } from '../../pack/blob-writer.ts'

/** A preview's host starts with "<preview>-<Worker>", which is one DNS label. */
const LONGEST_LABEL = 63
const HASH_LENGTH = 8

/** CI checks out a commit, not a branch, and names the branch in one of these. */
const BRANCH_VARIABLES = ['WORKERS_CI_BRANCH', 'GITHUB_HEAD_REF', 'GITHUB_REF_NAME', 'CI_COMMIT_REF_NAME']

export function currentBranch(folder: string): string {
  const branch =
    BRANCH_VARIABLES.map((name) => process.env[name]).find(Boolean) ??
    spawnSync('git', ['branch', '--show-current'], { cwd: folder, encoding: 'utf8' }).stdout?.trim()
  if (branch) return branch
  throw new SiteError('No git branch is checked out.', { remedy: 'Check one out, or name the preview with --branch.' })
}

/** A branch's name where that fits into a host name. Otherwise what is left of it, and a hash to keep it apart. */
export function previewName(branch: string, workerName: string): string {
  const room = LONGEST_LABEL - workerName.length - 1
  if (/^[a-z](?:-?[a-z\d])*$/.test(branch) && branch.length <= room) return branch
  if (room < HASH_LENGTH + 2) {
    throw new SiteError(`The Worker's name, "${workerName}", leaves no room for a branch's in a host name.`, {
      remedy: `Give the Worker a name of at most ${LONGEST_LABEL - HASH_LENGTH - 3} characters.`,
    })
  }
  const readable = dnsLabel(branch, room - HASH_LENGTH - 1) || 'b'
  return `${readable}-${blobName(branch).slice(0, HASH_LENGTH)}`
}

/** Lower-case letters, digits and single hyphens, starting with a letter. It may be empty. */
export function dnsLabel(text: string, longest: number): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
  return plain
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^[^a-z]+/, '')
    .slice(0, longest)
    .replace(/-$/, '')
}
