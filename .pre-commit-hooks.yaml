- id: pupcat-validate
  name: pupcat validate
  description: Checks Puppet code, templates, Hiera data, and module and task metadata.
  entry: pupcat validate
  language: node
  files: (\.(pp|epp|erb|ya?ml|eyaml|json|conf)|(^|/)(lib/puppet/.*\.rb|Puppetfile))$
  # One process reads each signature once.
  require_serial: true
