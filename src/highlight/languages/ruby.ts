import { choice, DIGITS, ESCAPE, mostly, NUMBER, words } from '../parts.ts'
import { type Grammar, patternsOf } from '../prism/load.ts'
import { type Step, scanner } from '../scanner.ts'
import type { Lexer } from '../tokens.ts'

const WORDS = {
  k: 'alias defined? raise',
  kp: `loop include extend alias_method attr catch throw private
    module_function public protected true false nil __FILE__ __LINE__`,
  n: 'and or not new prepend define_method',
  nb: `self attr_reader attr_writer attr_accessor abort ancestors at_exit autoload binding block_given? caller chomp chop class_eval class_variables clone
    const_get const_set constants display dup eval exec exit exit! fail fork format freeze frozen? gets gsub hash id
    inspect instance_eval instance_methods instance_of? instance_variable_get instance_variable_set instance_variables
    is_a? kind_of? lambda load local_variables method method_missing methods module_eval name nil? object_id open p
    print printf proc putc puts rand readline readlines require require_relative respond_to? scan select send sleep
    split sprintf srand sub syscall system test to_a to_s trap warn`,
}

/** After a value, a slash divides and `%` takes a remainder. */
const VALUE_EXPECTED = String.raw`(?<=(?:^|[-+*&|!~=<>?:;,([{\n])[ \t]{0,80}.|[a-z_?] .(?![ =]))`

export function ruby(grammar: Grammar): Lexer {
  const word = words(
    WORDS,
    [
      [/^[A-Z]/, 'no'],
      [grammar.keyword, 'k'],
    ],
    'n',
  )
  const interpolation: Step = [/(#\{)((?:[^{}]|\{[^{}]*\})*)(\})/, ['si', (text, tokens) => lexer(text, tokens), 'si']]
  const interpolated = (kind: string): Lexer => mostly(kind, interpolation, ESCAPE)
  const regex = mostly('sr', interpolation, [/\\./, 'sr'])
  const heredoc = scanner([
    [
      /^(<<[-~]?)(["'`]?\w+["'`]?)(.*)(\n[\s\S]*?)(^[ \t]*\w+(?![\s\S]))/m,
      ['o', 'no', (text, tokens) => lexer(text, tokens), interpolated('sh'), 'no'],
    ],
  ])
  const percent = choice(
    [
      [/^%r/, regex],
      [/^%[qwi]/, 'sx'],
    ],
    interpolated('sx'),
  )
  const percentLiteral = patternsOf(grammar['string-literal'])[0]?.pattern.source.replace(/^%\[\w+\]\?/, '')
  const lexer: Lexer = scanner(
    [
      [/^=begin\b[\s\S]*?^=end\b/m, 'cm'],
      [/#.*/, 'c1'],
      [/^__END__$[\s\S]*/m, 'cp'],
      [/<<[-~]?(["'`]?)([A-Za-z_]\w*)\1.*\n(?:.*\n)*?[ \t]*\2$/m, heredoc],
      [new RegExp(`%${VALUE_EXPECTED}[qQiIwWxsr]?${percentLiteral}(?:(?<=%r[^]{1,200})[imxo]+)?`), percent],
      [new RegExp(String.raw`/${VALUE_EXPECTED}(?:\\.|[^/\\\n])*/[imxounse]*`), regex],
      [/"/, 's2', 'string'],
      [/'(?:\\[\s\S]|[^'\\])*'/, mostly('s1', [/\\['\\]/, 's1'])],
      [/`[^`]*`/, interpolated('sb')],
      [/::/, 'o'],
      [/:(?:@{0,2}[A-Za-z_]\w*[?!]?|"[^"\n]*"|'[^'\n]*'|\[\]=?|<=>|<<|==|[-+*/<>])/, interpolated('ss')],
      [/\b[a-z_]\w*[?!]?:\s+/, 'ss'],
      [/\b(module)( +)([A-Z][\w:]*)/, ['k', '', 'nn']],
      [/\b(class)( +)([A-Z][\w:]*)/, ['k', '', 'nc']],
      [/\b(def)( +)(?:(\w+)(\.))?(\w+[?!=]?|\[\]=?|[-+*/<>=~%&|^]+@?)/, ['k', '', 'nc', 'o', 'nf']],
      [/\.{2,3}/, 'o'],
      [/\?(?<=[\s(]\?)\w\b/, 'sc'],
      [/(\.)(\s*)([a-z_]\w*[?!]?)/, ['p', '', 'nf']],
      [/\.(?=\s?[A-Z])/, 'o'],
      [/[A-Za-z_]\w*(?:[?!](?!=))?/, word],
      [/@@\w+/, 'vc'],
      [/@\w+/, 'vi'],
      [/\$(?:\w+|[!@&`'+~=/\\,;.<>*$?:"])/, 'vg'],
      [DIGITS, NUMBER],
      [/[-+/*%=<>&!^|~]+/, 'o'],
      [/[[\](){}?:;,.\\]/, 'p'],
    ],
    { string: { between: 's2', steps: [interpolation, ESCAPE, [/"/, 's2', '..']] } },
  )
  return lexer
}
