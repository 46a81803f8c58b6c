import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { ownerName, readReceipt } from './receipt';
import { SUMMARY_FILES } from './summary-files';

const LONGEST_NAME = 60;

/** Gives each scan a folder of its own, and the same one as in any earlier batch into the same place. */
export class FolderNames {
  private readonly byOwner = new Map<string, string>();
  private readonly taken = new Set<string>();

  private constructor(private readonly out: string) {
    for (const name of Object.values(SUMMARY_FILES)) this.taken.add(folded(name));
  }

  static async open(out: string): Promise<FolderNames> {
    const names = new FolderNames(out);
    for (const entry of await readdir(out, { withFileTypes: true })) {
      const receipt = entry.isFile() ? undefined : await readReceipt(join(out, entry.name));
      if (receipt) names.byOwner.set(receipt.scan, entry.name);
      if (receipt || entry.isFile()) names.taken.add(folded(entry.name));
    }
    return names;
  }

  /** The scan's name without its ending; then with -2, -3 and so on where that is taken. */
  of(scan: string): string {
    const owner = ownerName(this.out, scan);
    let name = this.byOwner.get(owner);
    if (name !== undefined) return name;
    const stem = [...parse(scan).name.replace(/^\.+|[. ]+$/g, '')].slice(0, LONGEST_NAME).join('') || 'scan';
    name = stem;
    for (let number = 2; this.taken.has(folded(name)); number++) name = `${stem}-${number}`;
    this.taken.add(folded(name));
    this.byOwner.set(owner, name);
    return name;
  }
}

/** Many file systems do not tell these apart. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}
