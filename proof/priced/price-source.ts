import type { Priced } from '../../engine/price/price.js';

const literal = (fraction: string): string => (fraction.includes('/') ? `'${fraction}'` : fraction);

/** A rule file that defines the price. It is valid both as JavaScript and as TypeScript. */
export function priceSource(name: string, data: Priced, mustRound: boolean): string {
  const { graph, maxDegree, claim, surplus, price } = data;
  const curves = price.map(
    (corners) => `[${corners.map((corner) => `[${corner.map(literal).join(', ')}]`).join(', ')}]`,
  );
  const byDegree = curves.map((curve, degree) => `    ${curve}, // at degree ${degree}\n`);
  const fields = [
    `name: ${JSON.stringify(name)}`,
    `graph: '${graph}'`,
    ...(maxDegree === undefined ? [] : [`maxDegree: ${maxDegree}`]),
    `claim: '${claim}'`,
    ...(surplus === '0' ? [] : [`surplus: ${literal(surplus)}`]),
    `price: ${curves.length === 1 ? curves[0] : `[\n${byDegree.join('')}  ]`}`,
  ];
  const flags = `${maxDegree === undefined ? '' : ` --max-degree ${maxDegree}`}${mustRound ? ' --roundable' : ''}`;
  return `// Made by: edgeduel synthesize --graph ${graph} --no-disposal${flags} --out FILE
import { definePriced } from 'edgeduel';

export default definePriced({
${fields.map((field) => `  ${field},\n`).join('')}});
`;
}
