/** A fault in what the user gave us. Its message names the cause and the mend, and is shown without a stack. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

/** A command, setting or option that is wrong in itself, whatever the data. */
export class UsageError extends UserError {
  override readonly name: string = 'UsageError';
}

export function messageOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  const text = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory|invalid (typed )?array (buffer )?length/i.test(text)) {
    return 'There is not enough memory for this step. Use fewer points or fewer control points.';
  }
  return `Unexpected fault in Knotwork: ${text}. Please report it, with the graph and the scan.`;
}
