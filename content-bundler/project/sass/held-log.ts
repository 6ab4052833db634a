import type { Logger } from '../../../src/api/types.ts'

export type SassLog = Pick<Logger, 'warn' | 'info'>

/** Keeps the messages of a compile that may be thrown away. */
export class HeldLog implements SassLog {
  readonly #messages: [level: keyof SassLog, message: string][] = []

  warn(message: string): void {
    this.#messages.push(['warn', message])
  }

  info(message: string): void {
    this.#messages.push(['info', message])
  }

  passOn(log: SassLog): void {
    for (const [level, message] of this.#messages) log[level](message)
  }
}
