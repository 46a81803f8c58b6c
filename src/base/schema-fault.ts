import type { core } from 'zod/mini';

/** Where a stored file departs from its schema, such as `nodes[2].id should be a string`. */
export function schemaFault({ issues: [issue] }: core.$ZodError): string {
  const place = issue.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
  const fault =
    issue.code === 'invalid_type'
      ? `should be of type ${issue.expected}`
      : issue.message === 'Invalid input'
        ? 'has a value that is not allowed'
        : issue.message;
  return `${place.replace(/^\./, '')} ${fault}`;
}
