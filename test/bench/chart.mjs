const LABEL_WIDTH = 210
const PANEL_WIDTH = 185
const LONGEST_BAR = 125
const ROW_HEIGHT = 24
const TOP = 62

/** An SVG with one panel of bars for each workload, each on its own linear scale. */
export function chartOf(libraries, time, workloads, show) {
  const width = LABEL_WIDTH + workloads.length * PANEL_WIDTH
  const height = TOP + libraries.length * ROW_HEIGHT + 8
  const text = (x, y, content, style = '') => `<text x="${x}" y="${y}"${style}>${content}</text>`
  const baseline = (row) => TOP + row * ROW_HEIGHT + 12

  const labels = libraries.map(({ label }, row) =>
    text(LABEL_WIDTH - 10, baseline(row), label, ' text-anchor="end"'),
  )
  const panels = workloads.flatMap((workload, column) => {
    const left = LABEL_WIDTH + column * PANEL_WIDTH
    const slowest = Math.max(...libraries.map(({ id }) => time[id][workload]))
    const bars = libraries.flatMap(({ id, label }, row) => {
      const length = Math.max(1, Math.round((time[id][workload] / slowest) * LONGEST_BAR))
      const fill = label.startsWith('tagpipe') ? '#0b6bcb' : '#9aa4af'
      return [
        `<rect x="${left}" y="${TOP + row * ROW_HEIGHT}" width="${length}" height="16" fill="${fill}"/>`,
        text(left + length + 5, baseline(row), show(time[id][workload])),
      ]
    })
    return [text(left, TOP - 10, workload, ' font-weight="bold"'), ...bars]
  })
  const title = 'Nanoseconds per decode. Shorter is faster; each workload has its own scale.'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" role="img" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(12, 22, title, ' font-size="14"'),
    ...labels,
    ...panels,
    '</svg>\n',
  ].join('\n')
}
