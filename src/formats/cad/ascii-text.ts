/** For headers that hold one line of printable ASCII: accents are dropped, and any other letter becomes "_". */
export function asciiText(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -[\]-~]/gu, '_');
}
