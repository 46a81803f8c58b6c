export const SUMMARY_FILES = { table: 'summary.csv', page: 'summary.html' } as const;
