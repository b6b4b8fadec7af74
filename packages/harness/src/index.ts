// What the tests of several packages share. It is no part of the build.

export { builtPackage, jsonLines, pupcat, type RunOptions, startPupcat } from './command.ts'
export { environmentOf, failureOf, unstamped } from './environments.ts'
export { CONTROL_REPO, FIXTURES, type Files, ROOT, scratchFolder, writeFiles } from './folders.ts'
export { commitAll, type Edits, edit, factsOf, git, repositoryOf } from './repositories.ts'
