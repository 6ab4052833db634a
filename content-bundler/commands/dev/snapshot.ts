import { describeProblem, type Problem } from '../../../src/errors.ts'
import type { Bundle } from '../../bundler.ts'
import { blobName } from '../../pack/blob-writer.ts'
import type { Project } from '../../project/project.ts'
import { parseFrontMatter } from '../../source/input/front-matter.ts'
import type { Report } from './problem-log.ts'
import type { RunningWorker } from './runtime.ts'
import { nextPublication } from './watched-project.ts'

interface Common {
  /** The same for two snapshots that a browser could not tell apart. */
  version: string
  /** All that the bundler said. */
  reports: Report[]
  /** What the browser is told. */
  problems: Problem[]
  /** The folders that a problem's file may be relative to, best first, and any files outside them that it may name. */
  sources: string[]
  /** False once it is out of date with no file changed. */
  isValid(): boolean
}

export interface WorkingSnapshot extends Common {
  bundle: Bundle
  worker: RunningWorker
}

/** The site at one moment. Each response comes from one. Without a bundle, the first problem is the reason. */
export type Snapshot = WorkingSnapshot | (Common & { bundle?: undefined })

/** Jekyll only warns of it, but the page has then lost its title and layout. */
function isAboutFrontMatter({ file, line, message }: Problem, { files, zone }: Project): boolean {
  if (file === undefined || line === undefined || !files.isFile(file)) return false
  return parseFrontMatter(files.text(file), zone, file).error?.message === message
}

export function workingSnapshot(bundle: Bundle, worker: RunningWorker, reports: Report[]): WorkingSnapshot {
  const { project } = bundle
  const { manifest } = bundle.editions[0]
  const problems = reports
    .filter(({ level, problem }) => level === 'error' || isAboutFrontMatter(problem, project))
    .map(({ problem }) => problem)
  const expiry = nextPublication(bundle)
  return {
    bundle,
    worker,
    reports,
    problems,
    version: blobName(JSON.stringify([{ ...manifest, time: null }, worker.engine, problems])),
    sources: [project.files.root, ...(project.theme ? [project.theme.files.root] : []), project.root],
    isValid: () => worker.isAlive() && Date.now() < expiry && !project.ruby?.main.hasLateFiles(),
  }
}

export function brokenSnapshot(failure: Problem, earlier: Report[], sources: string[]): Snapshot {
  return {
    reports: [...earlier, { level: 'error', problem: failure }],
    problems: [failure],
    version: blobName(describeProblem(failure)),
    sources,
    // The cause may lie where nothing is watched, such as a package not yet installed. So each request tries again.
    isValid: () => false,
  }
}
