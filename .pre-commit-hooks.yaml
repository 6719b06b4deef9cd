# For https://pre-commit.com. Both run the `smelt` on the PATH, and on the whole repository, since an
# edit of one file can break another.
- id: smelt-check
  name: smelt check
  description: Check the Standard ML in the repository
  entry: smelt check --quiet
  language: system
  files: '\.(sml|sig|fun|ML|mlb|cm|lex|grm)$|(^|/)(smelt|millet)\.toml$'
  pass_filenames: false
- id: smelt-fix
  name: smelt check --fix
  description: Apply the fixes that keep the meaning, then check
  entry: smelt check --quiet --fix
  language: system
  files: '\.(sml|sig|fun|ML|mlb|cm|lex|grm)$|(^|/)(smelt|millet)\.toml$'
  pass_filenames: false
