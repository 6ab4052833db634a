defaults:
  - values: { layout: default }
