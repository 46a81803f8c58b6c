import { Html, markup, type Content } from './html';
import { STYLE_SHEET } from './style';

/** One whole file. Its policy forbids scripts and anything from the network. */
export function page(title: string, body: Content): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(STYLE_SHEET)}</style>
</head>
<body><main>
${body}
</main></body>
</html>
`.text;
}

export function heading(kind: string, title: string, note: string): Html {
  return markup`<header><p class="eyebrow">${kind}</p><h1>${title}</h1><p class="note">${note}</p></header>\n`;
}

const MARKS = { met: 'M12 20.5l5.5 5.5 11-12', unmet: 'M14 14l12 12m0-12L14 26', none: 'M20 19v9m0-15.5v.1' } as const;

export function verdict(state: keyof typeof MARKS, headline: string, detail: string): Html {
  return markup`<div class="verdict ${state}"><svg viewBox="0 0 40 40" aria-hidden="true"><circle cx="20" cy="20" r="20" fill="currentColor"/><path d="${MARKS[state]}" fill="none" stroke="#fff" stroke-width="3.5" stroke-linecap="round" stroke-linejoin="round"/></svg><p><strong>${headline}</strong>${detail}</p></div>\n`;
}

export type Tile = readonly [label: string, value: string, unit?: string];

export function tiles(figures: readonly Tile[]): Html {
  const tile = ([label, value, unit]: Tile): Html =>
    markup`<div><dt>${label}</dt><dd>${value}${unit && markup` <small>${unit}</small>`}</dd></div>`;
  return markup`<dl class="tiles">${figures.map(tile)}</dl>\n`;
}

export function warnings(texts: readonly string[]): Content {
  const items = texts.map((text) => markup`<li>${text}</li>`);
  return texts.length > 0 && markup`<ul class="warnings" aria-label="Warnings">${items}</ul>\n`;
}

/** A long one may run over a page's end. */
export function section(title: string, body: Content, isLong = false): Html {
  return markup`<section${isLong && markup` class="long"`}><h2>${title}</h2>${body}</section>\n`;
}

export function figure(title: string, picture: Html, caption: string): Html {
  return section(title, markup`<figure>${picture}<figcaption>${caption}</figcaption></figure>`);
}

/** Two in a row. */
export function pairs(sections: readonly (Html | undefined)[]): Html[] {
  const present = sections.filter((each) => each !== undefined);
  return present.flatMap((first, k) => (k % 2 ? [] : markup`<div class="pair">${first}${present[k + 1]}</div>\n`));
}

export function facts(rows: readonly (readonly [name: string, value: Content])[]): Html {
  return markup`<table>${rows.map(([name, value]) => markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>`)}</table>`;
}

export function numberTable(heads: readonly string[], rows: readonly (readonly string[])[]): Html {
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<table class="numbers"><thead><tr>${heads.map((head) => markup`<th>${head}</th>`)}</tr></thead><tbody>${body}</tbody></table>`;
}
