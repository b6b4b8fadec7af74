packages:
  - packages/*
# Each package's tests drive it through the public API, which is built on it.
ignoreWorkspaceCycles: true
