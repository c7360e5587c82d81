/** The few parts of the DOM in use, declared here since the DOM library would leak into every file for Node. */

export interface PageEvent {
  key: string;
  altKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  shiftKey: boolean;
  button: number;
  buttons: number;
  clientX: number;
  clientY: number;
  deltaY: number;
  target: PageElement;
  preventDefault(): void;
}

export interface Listening {
  addEventListener(type: string, listener: (event: PageEvent) => void): void;
}

export interface PageElement extends Listening {
  innerHTML: string;
  textContent: string;
  value: string;
  max: string;
  clientWidth: number;
  clientHeight: number;
  scrollLeft: number;
  scrollTop: number;
  hidden: boolean;
  disabled: boolean;
  dataset: Record<string, string | undefined>;
  style: Record<string, string> & { setProperty(name: string, value: string): void };
  classList: { toggle(name: string, isOn: boolean): void };
  children: Iterable<PageElement>;
  firstElementChild: PageElement | null;
  nextElementSibling: PageElement | null;
  cloneNode(): PageElement;
  insertBefore(element: PageElement, next: PageElement | null): void;
  remove(): void;
  closest(selector: string): PageElement | null;
  querySelector(selector: string): PageElement | null;
  getBoundingClientRect(): Record<'left' | 'top' | 'right' | 'bottom' | 'width' | 'height', number>;
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  toggleAttribute(name: string, isSet: boolean): void;
  scrollIntoView(options: { block: string }): void;
  focus(options?: { preventScroll: boolean }): void;
  select(): void;
  click(): void;
}
