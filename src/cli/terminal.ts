import { readableJson } from '../base/stored-json';

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** A file's name or a node's title cannot send commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?');
}

export function print(...lines: string[]): void {
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(readableJson(value));
}

/** To standard error. */
export function complain(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) complain(`warning: ${warning}`);
}

/** Rows with their columns aligned. The last column is wrapped to the terminal. */
export function table(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const widths = rows[0]?.slice(0, -1).map((_, column) => Math.max(...rows.map((row) => row[column].length))) ?? [];
  return rows.flatMap((row) => {
    const lead = indent + widths.map((width, column) => row[column].padEnd(width + 2)).join('');
    const lines = wrapped(
      row[widths.length],
      process.stdout.isTTY ? Math.max(30, process.stdout.columns - lead.length) : Infinity,
    );
    return lines.map((line, index) => ((index === 0 ? lead : ' '.repeat(lead.length)) + line).trimEnd());
  });
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** As one word of a shell command that the user may copy. */
export function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_./:=,+@-]+$/u.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", `'\\''`)}'`;
}
