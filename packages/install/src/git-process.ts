/** A hook that runs us has these set, for its own repository. */
const REDIRECTIONS = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/

/** The first arguments and the variables for a git that runs no repository's programs, and asks no question. */
export function quietGit(): { flags: string[]; env: NodeJS.ProcessEnv } {
  const inherited = Object.entries(process.env).filter(([name]) => !REDIRECTIONS.test(name))
  return {
    flags: ['-c', 'core.hooksPath=/dev/null', '-c', 'core.fsmonitor=false'],
    env: { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' },
  }
}
