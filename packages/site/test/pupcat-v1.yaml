# Every key of version 1. Each later pupcat must open this file as it is: never edit it.
version: 1
environment: staging
compat: 7
paths:
  environments: envs
  modules: [site, forge]
  base_modules: base:more
  vendor_modules: vendored
  manifest: main.pp
  hiera_config: global/hiera.yaml
  facts: nodes/facts
  facterdb: nodes/facterdb
  classifier: nodes/classes
  map:
    /etc/secrets: dummies
facts:
  site: lab
  os: { family: Debian }
nodes:
  'www*':
    facts: { site: dmz }
    extensions: { pp_role: web }
stubs:
  dns_a:
    calls:
      - { args: [db.example.com], returns: [10.0.0.5] }
    returns: [192.0.2.1]
  vault_lookup::lookup:
    returns: hunter2
    sensitive: true
collect_exported: true
eyaml_placeholders: true
ignore:
  - { type: File, title: '/tmp/*', parameter: content }
constraints:
  - resource: Notify[site]
    property: message
    allowed_value: [lab]
    forbidden_value: [dmz]
    weak: true
snapshot:
  directory: snapshots
  only: { types: [File], classes: [profile::web], tags: [web] }
  except: { types: [Anchor] }
