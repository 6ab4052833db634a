import type { Log } from '../../src/log.ts'

/** For a trial run, whose problems the real one reports. */
export const SILENT: Log = { debug: () => {}, info: () => {}, warn: () => {}, error: () => {} }
