AllCops:
  TargetRubyVersion: 3.0
  NewCops: disable
  SuggestExtensions: false

Style/StringLiterals:
  EnforcedStyle: double_quotes
Style/StringLiteralsInInterpolation:
  EnforcedStyle: double_quotes

# Plugins call these by the names that Jekyll, Liquid and Ruby give them.
Naming/AccessorMethodName:
  Enabled: false
Naming/ConstantName:
  Enabled: false
Naming/PredicateName:
  Enabled: false
# Plugins include Jekyll::Utils, and call its methods on other objects.
Style/ModuleFunction:
  Enabled: false
Style/GlobalVars:
  AllowedVariables: [$edgewick_status]

Metrics/AbcSize:
  Max: 32
Metrics/CyclomaticComplexity:
  Max: 10
Metrics/PerceivedComplexity:
  Max: 10
Metrics/MethodLength:
  Max: 14
