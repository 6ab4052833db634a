defaults:
  - scope: { type: categories }
    values: { layout: category, permalink: /topics/:category/ }
