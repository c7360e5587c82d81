export const REPORT = {
  report: { type: 'string', describe: 'also draw the result in this file: .html, .svg, .tex or .dot' },
} as const;
