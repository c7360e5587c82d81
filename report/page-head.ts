import { createHash } from 'node:crypto';
import { PAGE_STYLE } from './page-style.js';

export interface Head {
  /** Already markup. */
  title: string;
  /** Beyond that of every page. */
  style?: string;
  /** The one script that may run. */
  script?: string;
  hasWorkers?: boolean;
}

/** The start of an offline page, up to its body. Its policy lets it load nothing. */
export function pageHead({ title, style = '', script, hasWorkers }: Head): string {
  const policy = [
    "default-src 'none'; style-src 'unsafe-inline'",
    ...(script ? [`script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`] : []),
    ...(hasWorkers ? ['worker-src blob:'] : []),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<title>${title}</title>
<style>${PAGE_STYLE}${style}</style>
</head>`;
}
