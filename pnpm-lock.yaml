lockfileVersion: '9.0'

settings:
  autoInstallPeers: true
  excludeLinksFromLockfile: false

importers:

  .: {}

  packages/catalog: {}

  packages/cli: {}

  packages/compiler: {}

  packages/diagnostics: {}

  packages/evaluator: {}

  packages/hiera: {}

  packages/loader: {}

  packages/parser: {}

  packages/ruby: {}

  packages/testing: {}

  packages/types: {}
