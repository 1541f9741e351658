// Shows a result: its remedies, its downloads, its code and its report.

import { button, element, part } from './dom.js';

/**
 * @typedef {{ seen: string, label: string, changes: Record<string, string | null> }} Remedy
 * @typedef {{ html: string, remedies: Remedy[], code: { shell: string, r: string, python: string } }} Outcome
 */

/** @param {string} name @param {BlobPart} content */
function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Where the clipboard is closed to the page, the code is selected instead.
 * @param {string} title @param {string} text */
function codeBlock(title, text) {
  const block = element('pre', {}, text);
  const copy = button(`Copy the ${title}`, async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = `The ${title} is copied`;
    } catch {
      getSelection()?.selectAllChildren(block);
    }
  });
  return element('div', {}, element('h3', {}, `The ${title}`), block, copy);
}

/** The frame runs no script, and is as high as its report. @param {string} html */
function showReport(html) {
  const frame = part('report', HTMLIFrameElement);
  const fit = () => { frame.style.height = `${(frame.contentDocument?.documentElement.offsetHeight ?? 0) + 2}px`; };
  frame.onload = window.onresize = fit;
  frame.srcdoc = html;
}

/**
 * @param {Outcome} outcome
 * @param {(kind: string) => Promise<BlobPart>} exported
 * @param {(changes: Remedy['changes']) => void} takeRemedy
 */
export function showResult({ html, remedies, code }, exported, takeRemedy) {
  part('remedies', HTMLElement).replaceChildren(...remedies.map(({ seen, label, changes }) =>
    element('div', { className: 'remedy' }, element('p', {}, seen), button(label, () => takeRemedy(changes)))));
  part('downloads', HTMLElement).replaceChildren(
    button('Download the report', () => save('report.html', html)),
    button('Download JSON', async () => save('result.json', await exported('json'))),
    button('Download CSV', async () => save('result.csv', await exported('csv'))),
    button('Download the figures', async () => save('figures.zip', await exported('zip'))),
  );
  const folded = part('code', HTMLDetailsElement);
  folded.querySelectorAll('div').forEach(old => old.remove());
  folded.append(codeBlock('command', code.shell), codeBlock('R code', code.r), codeBlock('Python code', code.python));
  part('result', HTMLElement).hidden = false;
  showReport(html);
  part('result-heading', HTMLElement).focus();
}
