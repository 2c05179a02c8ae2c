packages:
  - benchmarks
  - packages/*
  - tests

# No install script is needed: Scarf only reports usage, and the rest ship binaries as optional dependencies.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - "@scarf/scarf"
  - "@swc/core"
  - esbuild
  - unrs-resolver
