import type { Problem } from '../../../src/errors.ts'

/** Told when a file is read by a guess, or when part of it is left out. */
export type Warn = (problem: Problem) => void
