/** The headings of `--help`, and the flags under each. */
const GROUPS: Record<string, string> = {
  'The model:': 'graph weights max-degree max-edges all-sizes disposal',
  'The algorithm:': 'algorithm denominator claim roundable',
  'Parameters:': 'param',
  'The opponent:': 'instance on adversary size',
  'Reading a graph file:': 'format order unweighted bipartite header pick columns encoding',
  'The work:': '',
  'The output:': 'steps duals trials update out out-instance explain report force json help version',
};

/** The flags under each heading. One that is not listed says how the work is done. */
export function flagGroups(flags: readonly string[]): [heading: string, flags: string[]][] {
  const headingOf = (flag: string): string =>
    Object.keys(GROUPS).find((heading) => GROUPS[heading].split(' ').includes(flag)) ?? 'The work:';
  return Object.keys(GROUPS).map((heading) => [heading, flags.filter((flag) => headingOf(flag) === heading)]);
}
