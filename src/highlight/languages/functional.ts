import { DIGITS, ESCAPE, mostly, NUMBER, words } from '../parts.ts'
import type { Grammar } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

export function haskell(grammar: Grammar): Lexer {
  const opening: Step = [/\{-/, 'cm', 'comment']
  return scanner(
    [
      [/\{-#[\s\S]*?#-\}/, 'cp'],
      [/--+(?![!#$%&*+./<=>?@\\^|~]).*/, 'c1'],
      opening,
      [grammar.char, 'sc'],
      [grammar.string, mostly('s', ESCAPE)],
      [/\b(import|module)( +)(qualified\b)?( *)([\w.]+)/, ['kr', '', 'k', '', 'nn']],
      [
        /[A-Za-z_][\w']*/,
        words(
          { kr: '_ default infix' },
          [
            [grammar.keyword, 'kr'],
            [/^[A-Z]/, 'kt'],
          ],
          'n',
        ),
      ],
      [DIGITS, NUMBER],
      [/\(\)/, 'nb'],
      [/\\(?![!#$%&*+./<=>?@\\^|~-])/, 'nf'],
      [/\[\]/, 'kt'],
      [/[:!#$%&*+./<=>?@\\^|~-]+/, 'o'],
      [/[[\](),;`{}]/, 'p'],
    ],
    { comment: { between: 'cm', steps: [opening, [/-\}/, 'cm', '..']] } },
  )
}

const COQ_WORDS = {
  kr: 'forall exists exists2 fun cofix struct match end in return let if then else as Type Prop',
  kp: `with pose set move elim apply clear hnf intro intros generalize rename after destruct induction
    refine inversion injection rewrite unlock compute fold unfold change simpl cut trivial
    revert symmetry transitivity auto split at repeat f_equal try dependent specialize subst constructor eapply
    eauto instantiate first`,
  ne: 'by done exact reflexivity tauto omega assumption solve contradiction discriminate',
  no: 'Abort Fail Axiom From String Show Tactic Reserved Coercion Scope Locate Open Close Extraction Resolve Unfold Types',
  p: '_',
}

export function coq(grammar: Grammar): Lexer {
  const opening: Step = [/\(\*/, 'c', 'comment']
  return scanner(
    [
      [/\s+/, 'w'],
      opening,
      [grammar.string, 's2'],
      [/\b([A-Za-z_][\w']*)(\.)(?=[A-Za-z])/, ['nn', 'p']],
      [
        /[A-Za-z_][\w']*/,
        words(
          COQ_WORDS,
          [
            [/^[a-z]/, 'no'],
            [grammar.keyword, 'k'],
          ],
          'no',
        ),
      ],
      [/\d+/, 'mi'],
      [/\.(?<=[A-Za-z_][\w']{0,40}\.)/, 'pi'],
      [/[!#$%&*+/<=>?@\\^|~[\](){},.-]/, 'o'],
      [/\S/, 'p'],
    ],
    { comment: { between: 'c', steps: [opening, [/\*\)/, 'c', '..']] } },
  )
}
