import type { Warnings } from '../engine/progress.js';
import { sheetOf } from './layout/sheet.js';
import { withPrice } from './price-plot.js';
import { DEFINE_FIT } from './tex-layout.js';
import { texText } from './tex-text.js';
import { plotTikz, tikzColour } from './tikz-plot.js';
import { labelKey, lastFrame, strokeWidth } from './view/frame.js';
import { BAND_WIDTH, COLOURS, rounded, VERTEX_HEIGHT } from './view/markup.js';
import type { Picture, Point } from './view/story.js';
import { codePoint } from './words.js';

/** At this scale the labels are in \scriptsize. */
const POINTS_PER_PIXEL = 0.54;
/** TeX's lengths end at 16,383 pt and a PDF page at 14,400, so a larger picture shrinks. */
const LARGEST_SIDE = 5000;

// Without TikZ loaded, this file is the whole document, and its page is cut to the picture.
// In another document the picture is one box, which is shrunk if it would stick out.
const OPENING = String.raw`\ifdefined\tikzpicture\def\edgeduelend{\egroup\edgeduelfit\endgroup}\ifvmode\noindent\fi\begingroup
\else
  \documentclass{article}\usepackage{tikz}
  \ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
  \def\edgeduelend{\egroup\hoffset=-1in\voffset=-1in\pdfpagewidth=\wd0\pdfpageheight=\ht0
    \shipout\box0\end{document}}
  \begin{document}
\fi
${DEFINE_FIT}
\setbox0\hbox\bgroup`;

// In another document the caption is the author's to write.
const VERDICT = String.raw`\ifdefined\tikzpicture\def\edgeduelverdict#1{}\else\def\edgeduelverdict#1{#1}\fi`;
/** In pixels. */
const LEAST_VERDICT_WIDTH = 520;

/** Short lines, since TeX reads a line into a buffer of fixed size. */
function comment(text: string): string[] {
  return (text.match(/.{1,100}(?: |$)|.{1,100}/gu) ?? []).map((line) => `% ${line.trimEnd()}`);
}

export function toTikz(picture: Picture, { onWarning }: Warnings): string {
  const sheet = sheetOf(picture.panels);
  const drawn = withPrice(sheet, picture.price);
  const shrink = Math.min(1, LARGEST_SIDE / (POINTS_PER_PIXEL * Math.max(drawn.width, drawn.height)));
  const length = (pixels: number): number => rounded(pixels * POINTS_PER_PIXEL * shrink);
  const missing = new Set<string>();
  const tex = (text: string): string => texText(text, (character) => missing.add(character));

  const body = picture.panels.flatMap(({ story, layout }, member) => {
    const { drawing, caption } = sheet.places[member];
    const at = ({ x, y }: Point, from = drawing): string => `(${length(x + from.x)},${length(y + from.y)})`;
    const path = (edge: number): string => layout.routes[edge].map((point) => at(point)).join(' -- ');
    const { edges } = lastFrame(story);
    return [
      ...(story.caption
        ? [`\\node[heading] at ${at(caption, { x: 0, y: 0 })} {${tex(story.caption)}};`]
        : []),
      ...edges.flatMap((edge, index) => (edge.isOptimal ? [`\\draw[optimal] ${path(index)};`] : [])),
      ...edges.map((edge, index) => {
        const dashes = edge.isIllegal ? 'illegal, ' : edge.share === 0 ? 'unused, ' : '';
        return `\\draw[${dashes}line width=${length(strokeWidth(edge))}pt] ${path(index)};`;
      }),
      ...edges.map(({ number, detail, isOptimal }, index) => {
        const style = isOptimal ? 'optimal arrival' : 'arrival';
        return `\\node[${style}] at ${at(layout.labels[index])} {\\textbf{${number.replace('#', '\\#')}}${tex(detail)}};`;
      }),
      ...story.names.map((name, vertex) => {
        const { width } = layout.vertices[vertex];
        const least = width > VERTEX_HEIGHT ? `, minimum width=${rounded(width * POINTS_PER_PIXEL)}pt` : '';
        return `\\node[vertex${least}] at ${at(layout.vertices[vertex])} {${tex(name)}};`;
      }),
    ];
  });
  if (picture.price) body.push(...plotTikz(picture.price, POINTS_PER_PIXEL * shrink, tex, drawn.place));
  if (picture.isVerdict) {
    const width = length(Math.max(drawn.width, LEAST_VERDICT_WIDTH));
    const style = `anchor=south west, inner sep=5pt, align=flush left, text width=${width - 10}pt`;
    body.push(`\\edgeduelverdict{\\node[${style}] at (0,0) {\\bfseries ${tex(picture.title)}};}`);
  }
  const [first] = missing;
  if (first) {
    onWarning?.(
      `pdflatex has no glyph for ${[...missing].slice(0, 10).join(' ')}, so the picture gives code points such as ` +
        `${codePoint(first)}. An .svg picture shows every character.`,
    );
  }

  const diameter = rounded(VERTEX_HEIGHT * POINTS_PER_PIXEL);
  const scaled = shrink < 1 ? `, scale=${shrink.toFixed(4)}` : '';
  return [
    ...comment(picture.summary),
    ...comment(
      `${labelKey(picture.panels.map(({ story }) => story))} The shaded edges are an optimal matching.`,
    ),
    '% Compile this file as it is, or \\input it in a document that loads tikz.',
    ...(picture.isVerdict ? [VERDICT] : []),
    OPENING,
    '\\begin{tikzpicture}[x=1pt, y=-1pt, line join=round,',
    `  every node/.style={font=\\scriptsize, inner sep=1.2pt${scaled}},`,
    `  vertex/.style={draw, thin, fill=white, rounded corners=${rounded((diameter / 2 - 0.05) * shrink)}pt, minimum size=${diameter}pt},`,
    '  arrival/.style={fill=white},',
    `  optimal/.style={draw=${tikzColour(COLOURS.band)}, line width=${length(BAND_WIDTH)}pt},`,
    `  optimal arrival/.style={fill=${tikzColour(COLOURS.band)}},`,
    '  unused/.style={densely dotted},',
    `  illegal/.style={densely dashed, draw=${tikzColour(COLOURS.alarm)}},`,
    '  heading/.style={anchor=base west}]',
    `\\path (0,0) rectangle (${length(drawn.width)},${length(drawn.height)});`,
    ...body,
    '\\end{tikzpicture}%',
    '\\edgeduelend%\n',
  ].join('\n');
}
