/** One page that needs no network. It is drawn at the last arrival, so it can be read with scripts turned off too. */
import { readFileSync } from 'node:fs';
import { builtFile } from '../catalog/built-file.js';
import { legendOf, SWATCH } from './legend.js';
import { pageHead } from './page-head.js';
import { labelKey } from './view/frame.js';
import { TEXT_STYLE } from './view/graph-svg.js';
import { levelPlot } from './view/level-plot.js';
import { escapeMarkup, tag } from './view/markup.js';
import { memberParts, panelSvg, stepParts } from './view/page-parts.js';
import { inlinePlot } from './view/plot-svg.js';
import type { Picture } from './view/story.js';

/** Each after those that it imports. */
const VIEW_MODULES = [
  'markup',
  'frame',
  'graph-svg',
  'axis',
  'plot',
  'plot-svg',
  'level-plot',
  'page-parts',
  'player',
];

/** The compiled view as one module, so that the browser draws with the very code that drew the page. */
function pageScript(): string {
  const modules = VIEW_MODULES.map((name) => readFileSync(builtFile(`report/view/${name}.js`), 'utf8'));
  // A browser reads every line ending as a newline before it checks the script's hash.
  return `${modules.join('').replace(/^import [^;]*;/gm, '')}startPlayer();\n`.replaceAll('\r\n', '\n');
}

function button(action: string, label: string, face: string): string {
  return tag('button', { type: 'button', 'data-action': action, 'aria-label': label, title: label }, face);
}

function curveSection({ curve, claim }: Picture): string {
  if (!curve?.length) return '';
  const description = 'The worst ratio by size';
  const plot = inlinePlot(
    levelPlot({ across: 'most edges', levels: curve, claim, marked: curve.length }),
    description,
  );
  const drops = curve.flatMap(({ text, height }, index) =>
    height === curve[index - 1]?.height ? [] : [`${text} at ${index + 1}`],
  );
  return `<section id="curve"><h2>${description}</h2>${plot}<p class="note">${escapeMarkup(drops.join(', '))}</p></section>`;
}

function priceSection({ price }: Picture): string {
  const description = 'The price of a load';
  return price
    ? `<section id="price"><h2>${description}</h2>${inlinePlot(price, description)}</section>`
    : '';
}

function familySection(picture: Picture): string {
  if (picture.panels.length < 2) return '';
  const cards = picture.panels.map(({ story }, member) => {
    const drawing = panelSvg(picture, member, story.edges.length, false);
    return tag(
      'button',
      { type: 'button', 'data-member': member },
      escapeMarkup(story.caption ?? '') + drawing,
    );
  });
  return `<section><h2>The family</h2><p class="note">Choose an instance to step through it.</p>
<div id="members">${cards.join('\n')}</div></section>`;
}

export function toHtml({ proof = '', ...picture }: Picture): string {
  const stories = picture.panels.map(({ story }) => story);
  const last = stories[0].edges.length;
  const parts = { ...memberParts(picture, 0), ...stepParts(picture, 0, last) };
  const legend = legendOf(stories, true).map(({ swatch, meaning }) =>
    tag('li', {}, tag('svg', { ...SWATCH, ...TEXT_STYLE, 'aria-hidden': 'true' }, swatch) + meaning),
  );
  const script = pageScript();
  return `${pageHead({ title: escapeMarkup(picture.title), script })}
<body class="still">
<header><h1>${escapeMarkup(picture.title)}</h1><p id="summary">${escapeMarkup(picture.summary)}</p></header>
<main>
<section>
<p id="caption">${parts.caption}</p>
<div id="controls">${button('back', 'Previous arrival (left arrow key)', '←')}
<input id="slider" type="range" min="0" max="${last}" value="${last}" aria-label="Arrivals so far" autocomplete="off">
${button('next', 'Next arrival (right arrow key)', '→')}<span id="position">${parts.position}</span></div>
<div id="stage"><div id="graph"${picture.isVerdict ? ' class="whole"' : ''}>${parts.graph}</div>
<div id="zoom"><span id="overflow" class="note"></span>
${button('out', 'Zoom out', '−')}${button('in', 'Zoom in', '+')}${button('fit', 'Fit the whole graph', 'Fit')}</div></div>
<p id="narration" aria-live="polite">${parts.narration}</p>
<ul id="legend">${legend.join('')}</ul>
<p class="note">${escapeMarkup(labelKey(stories))}</p>
</section>
<aside><dl id="score">${parts.score}</dl><section id="plot">${parts.plot}</section>${curveSection(picture)}${priceSection(picture)}</aside>
${familySection(picture)}${proof}
<section class="table"><h2>Arrivals</h2><table id="arrivals">${parts.arrivals}</table></section>
</main>
<script id="picture" type="application/json">${JSON.stringify(picture).replaceAll('<', '\\u003c')}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
