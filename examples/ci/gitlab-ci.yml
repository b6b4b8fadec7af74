# `pupcat init --ci gitlab` writes this, as .gitlab-ci.yml or for it to include. The repository's package.json must have pupcat.
.catalog-diff:
  image: node:lts
  stage: test
  before_script:
    - npm ci

catalog-diff:
  extends: .catalog-diff
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  parallel: 4
  variables:
    # A shallow clone may not reach the base of the merge request.
    GIT_DEPTH: "0"
  # With this cache, only new modules are downloaded, and only the nodes that the change reaches are compiled.
  cache:
    key: pupcat-$CI_NODE_INDEX
    paths: [.pupcat-cache/]
  after_script:
    - test ! -d ~/.cache/pupcat || mv ~/.cache/pupcat .pupcat-cache
  script:
    # GitLab keeps its cache in the checkout, and pupcat keeps its own outside.
    - test ! -d .pupcat-cache || { mkdir -p ~/.cache && mv .pupcat-cache ~/.cache/pupcat; }
    # A merged-results pipeline builds on the target branch, and names that commit. Any other builds on the merge base.
    - base="${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
    # A shard has done its job once it has a report. The verdict is the merge's.
    - >-
      node_modules/.bin/pupcat diff --from "$base" --install --check --fail-on new
      --now "$CI_PIPELINE_CREATED_AT" --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --report "reports/$CI_NODE_INDEX.json"
      > /dev/null || test -f "reports/$CI_NODE_INDEX.json"
  artifacts:
    paths: [reports/]
    expire_in: 1 day

catalog-diff-merge:
  extends: .catalog-diff
  needs: [catalog-diff]
  rules:
    # Also after a shard has failed, to name the one that is missing.
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
      when: always
  script:
    - node_modules/.bin/pupcat merge --format html reports/*.json > diff.html || true
    - node_modules/.bin/pupcat merge --format junit reports/*.json > diff.xml || true
    # It fails only for a node that the change breaks, or for a shard that is missing.
    - node_modules/.bin/pupcat merge --format terminal reports/*.json
  artifacts:
    when: always
    expose_as: Catalog diff
    paths: [diff.html]
    reports:
      junit: diff.xml
