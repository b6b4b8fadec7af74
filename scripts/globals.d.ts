/** A hash of the sources that this build was made from. Caches are keyed by it. */
declare const PUPCAT_BUILD_ID: string
declare const PUPCAT_VERSION: string
/** The folder that holds the built files; false when running from source. */
declare const PUPCAT_DIST: string | false

/** The text of a file. */
declare module '*?raw' {
  const text: string
  export default text
}
