export const COLOURS = {
  ink: '#1b2430',
  soft: '#5d6878',
  rule: '#dde2e8',
  accent: '#1f5f8b',
  warm: '#b4532a',
} as const;

/** For the screen and for A4 or Letter paper. It uses the reader's own fonts. */
export const STYLE_SHEET = `
:root { --ink: ${COLOURS.ink}; --soft: ${COLOURS.soft}; --rule: ${COLOURS.rule}; --accent: ${COLOURS.accent}; color-scheme: light; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 15px/1.45 system-ui, -apple-system, "Segoe UI", "Helvetica Neue", "Liberation Sans", Arial, sans-serif; }
body { margin: 0; background: #eef1f4; color: var(--ink); font-variant-numeric: tabular-nums; }
main { max-width: 62rem; margin: 2rem auto; padding: 3rem 3.5rem; background: #fff; border-radius: 6px; box-shadow: 0 1px 4px #1b243022; }
a { color: var(--accent); }
p { margin: 0; }
h1 { margin: .15rem 0 .2rem; font-size: 2rem; line-height: 1.2; letter-spacing: -.015em; overflow-wrap: anywhere; }
h2 { margin: 0 0 .7rem; padding-bottom: .35rem; border-bottom: 1px solid var(--rule); font-size: 1.1rem; break-after: avoid; }
section { margin-top: 2rem; min-width: 0; break-inside: avoid; }
section.long { break-inside: auto; }
.eyebrow { color: var(--accent); font-size: .78rem; font-weight: 700; letter-spacing: .12em; text-transform: uppercase; }
.note, figcaption, footer { color: var(--soft); font-size: .86rem; }
figure { margin: 0; }
figcaption { margin-top: .45rem; }
footer { margin-top: 2.2rem; padding-top: .7rem; border-top: 1px solid var(--rule); }
svg, img { display: block; width: 100%; height: auto; }
svg { overflow: visible; }
svg text { fill: var(--soft); font-size: 12px; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2.2rem; break-inside: avoid; }
.verdict { --tone: var(--accent); display: flex; gap: 1rem; align-items: center; margin-top: 1.4rem; padding: 1rem 1.2rem; border-radius: 6px; background: #edf4f9; }
.verdict.met { --tone: #1d7044; background: #e9f6ee; }
.verdict.unmet { --tone: #ad2a24; background: #fcedeb; }
.verdict svg { flex: none; width: 2.7rem; color: var(--tone); }
.verdict strong { display: block; color: var(--tone); font-size: 1.35rem; line-height: 1.25; }
.tiles { display: flex; flex-wrap: wrap; gap: .8rem 0; margin: 1.3rem 0 0; }
.tiles div { flex: 1 1 auto; padding: 0 1rem; border-left: 1px solid var(--rule); }
.tiles div:first-child { padding-left: 0; border-left: 0; }
.tiles dt { color: var(--soft); font-size: .8rem; }
.tiles dd { margin: 0; font-size: 1.35rem; font-weight: 600; white-space: nowrap; }
.tiles small { color: var(--soft); font-size: .85rem; font-weight: 400; }
.warnings { margin: 1.3rem 0 0; padding: .7rem 1.2rem .7rem 2rem; border-radius: 6px; background: #fdf6e3; color: #654a06; font-size: .92rem; overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; font-size: .88rem; }
tr { break-inside: avoid; }
th { color: var(--soft); font-weight: 400; }
th, td { padding: .28rem .9rem .28rem 0; border-bottom: 1px solid #eef1f4; text-align: left; vertical-align: baseline; }
td { overflow-wrap: anywhere; }
th:last-child, td:last-child { padding-right: 0; }
tbody th { width: 42%; }
.numbers th, .numbers td, .number { text-align: right; }
.number, .word { white-space: nowrap; }
code { font: .74rem ui-monospace, "SF Mono", Consolas, "Liberation Mono", monospace; }
@media screen and (max-width: 44rem) {
  main { margin: 0; padding: 1.4rem 1rem; border-radius: 0; }
  .pair { grid-template-columns: 1fr; }
  section { overflow-x: auto; }
}
@page { margin: 15mm 15mm 17mm; @bottom-right { content: counter(page) " / " counter(pages); color: ${COLOURS.soft}; font: 8pt sans-serif; } }
@media print {
  html { font-size: 11.5px; }
  body { background: none; }
  main { max-width: none; margin: 0; padding: 0; box-shadow: none; }
  section { margin-top: 1.5rem; }
  figure svg { max-height: 92mm; }
  .pair svg { max-height: 48mm; }
  footer { break-before: avoid; }
}
`;
