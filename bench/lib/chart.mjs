const [LABEL_WIDTH, BAR_WIDTH, ROW] = [130, 520, 22]

/** @param {number} ms */
export const duration = (ms) => (ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toPrecision(ms < 100 ? 2 : 3)} ms`)

/**
 * An SVG with a group of bars for each race. Each group is scaled to its own slowest.
 * @param {import('./races.mjs').Race[]} races
 */
export function chartOf(races) {
  const marks = []
  let y = 8
  for (const { title, times } of races) {
    y += ROW
    marks.push(`<text x="12" y="${y}" font-weight="bold">${title}</text>`)
    const slowest = Math.max(...Object.values(times))
    for (const [name, ms] of Object.entries(times)) {
      y += ROW
      const width = Math.max(2, Math.round((ms / slowest) * BAR_WIDTH))
      marks.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${name}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y - 13}" width="${width}" height="17" fill="${name === 'pupcat' ? '#2563eb' : '#9ca3af'}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y}">${duration(ms)}</text>`,
      )
    }
    y += ROW / 2
  }
  const size = `width="${LABEL_WIDTH + BAR_WIDTH + 80}" height="${y + 8}"`
  const head = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13">`
  return [head, `<rect ${size} fill="#fff"/>`, ...marks, '</svg>', ''].join('\n')
}
