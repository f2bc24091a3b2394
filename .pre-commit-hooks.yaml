- id: arrowsmith-modernize
  name: arrowsmith modernize
  description: Turn `self = this` aliases, `.bind(this)` and callbacks into arrows
  entry: arrowsmith modernize --write
  language: rust
  files: &sources (?i)\.([cm]?[jt]s|[jt]sx|html?|vue|svelte)$
  # arrowsmith takes every file that is named, so the hook passes over what a walk would.
  # Generated files are known only by their text: list those under `exclude` in arrowsmith.json.
  exclude: &not-ours (?i)(^|/)(node_modules|[_-]?(vendor(s|ed)?|(third|3rd)[_-]?party|bower_components|jspm_packages|web_modules|flow-typed|(site|dist)-packages|godeps))/|\.min\.\w+$|\.d\.[cm]?ts$
  require_serial: true

- id: arrowsmith-downlevel
  name: arrowsmith downlevel
  description: Turn arrows, rest and default parameters into ES5
  entry: arrowsmith downlevel --write
  language: rust
  files: *sources
  exclude: (?i)(^|/)node_modules/|\.min\.\w+$|\.d\.[cm]?ts$
  require_serial: true

# A repair changes behaviour, so this hook only reports.
- id: arrowsmith-repair
  name: arrowsmith repair
  description: Find a `this` that is not what its author meant
  entry: arrowsmith repair --check
  language: rust
  files: *sources
  exclude: *not-ours
  require_serial: true
