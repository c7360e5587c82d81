/** How the page of a duel reaches the browser. */
import type { Listening, PageElement } from '../view/page-element.js';

interface PageWindow extends Listening {
  document: {
    activeElement: PageElement | null;
    getElementById(id: string): PageElement;
    createElement(name: string): PageElement;
    elementFromPoint(x: number, y: number): PageElement | null;
  };
  location: { href: string; hash: string };
  history: { replaceState(state: null, title: string, url: string): void };
  navigator: { clipboard: { writeText(text: string): Promise<void> } };
  ResizeObserver: new (listener: () => void) => { observe(element: PageElement): void };
}

export const window = globalThis as unknown as PageWindow;

export const byId = (id: string): PageElement => window.document.getElementById(id);

const shown = new Map<string, Map<string, PageElement>>();

/**
 * Makes these the children of each element that is named by its id, where each string is one element. Those that are
 * there already stay, since laying out the text of a whole large drawing would take most of a move's time.
 */
export function patch(parts: Record<string, string[]>): void {
  for (const [id, markups] of Object.entries(parts)) {
    const [parent, wanted] = [byId(id), new Set(markups)];
    const elements = shown.get(id) ?? new Map<string, PageElement>();
    shown.set(id, elements);
    for (const [markup, element] of elements) {
      if (!wanted.has(markup) && elements.delete(markup)) element.remove();
    }
    const missing = [...wanted].filter((markup) => !elements.has(markup));
    const made = Object.assign(parent.cloneNode(), { innerHTML: missing.join('') });
    for (const [index, element] of [...made.children].entries()) elements.set(missing[index], element);
    let next = parent.firstElementChild;
    for (const markup of wanted) {
      const element = elements.get(markup) as PageElement;
      if (element === next) next = element.nextElementSibling;
      else parent.insertBefore(element, next);
    }
  }
}

export function download(name: string, text: string): void {
  const link = window.document.createElement('a');
  link.setAttribute('href', URL.createObjectURL(new Blob([text], { type: 'application/json' })));
  link.setAttribute('download', name);
  link.click();
}
