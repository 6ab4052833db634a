import { AsyncLocalStorage } from 'node:async_hooks'
import type { RubyProcess } from './process.ts'

/** One line on the pipe. The other end is lib/edgewick/pipe.rb. */
export interface Message {
  call?: string
  ask?: string
  details?: unknown
  result?: unknown
  error?: unknown
  /** The files outside the destination that Ruby has written since its last message. */
  written?: string[] | null
}

export interface Conversation {
  /** Gives a line. It is asked at the last moment, so that what goes along with a message arrives in order. */
  serialize(message: Message): string
  /** Sees each message from Ruby. */
  hear(message: Message): void
  answer(question: Message): Promise<Message>
}

/** A time in which Ruby takes calls: while it is idle, or while it waits for one answer. */
interface Turn {
  calls: Promise<unknown>
  isOver: boolean
  outer?: Turn
}

const DEFAULT_PATIENCE = 60
const patience = (): number => Number(process.env.EDGEWICK_RUBY_TIMEOUT) || DEFAULT_PATIENCE

/** Ruby does one thing at a time. Calls that arise from answering it go first, nested; all others wait in line. */
export class Channel {
  readonly process: RubyProcess
  readonly #idle: Turn = { calls: Promise.resolve(), isOver: false }
  readonly #turns = new AsyncLocalStorage<Turn>()
  #hasStarted = false

  constructor(process: RubyProcess) {
    this.process = process
  }

  /** Whether the caller works on an answer that Ruby is waiting for. */
  get isAnswering(): boolean {
    return this.#currentTurn() !== this.#idle
  }

  /** Gives Ruby's last message, with a result or an error. */
  call(message: Message, conversation: Conversation): Promise<Message> {
    const turn = this.#currentTurn()
    const reply = turn.calls.then(() => this.#converse(message, conversation, turn))
    turn.calls = reply.catch(() => {})
    return reply
  }

  #currentTurn(): Turn {
    let turn = this.#turns.getStore()
    while (turn?.isOver) turn = turn.outer
    return turn ?? this.#idle
  }

  async #converse(first: Message, { serialize, hear, answer }: Conversation, outer: Turn): Promise<Message> {
    for (let message = first; ; ) {
      // A short limit is meant for plugins, and not for Ruby's own start.
      const seconds = this.#hasStarted ? patience() : Math.max(patience(), DEFAULT_PATIENCE)
      const reply: Message = JSON.parse(await this.process.exchange(serialize(message), seconds))
      this.#hasStarted = true
      hear(reply)
      if (reply.ask === undefined) return reply
      const turn: Turn = { calls: Promise.resolve(), isOver: false, outer }
      message = await this.#turns.run(turn, answer, reply)
      turn.isOver = true
      await turn.calls
    }
  }
}
