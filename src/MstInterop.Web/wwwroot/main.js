// From a file to its form, and from the form to a result.

import { element, part } from './dom.js';
import { Engine } from './engine.js';
import { Form } from './form.js';
import { showResult } from './result.js';

/** @import { Preview } from './form.js' */

const MOST_MEGABYTES = 10;
const CANCELLED = new Error('Cancelled.');
const status = part('status', HTMLElement);
const progress = part('progress', HTMLProgressElement);
const chooser = part('file', HTMLInputElement);
const fileError = part('file-error', HTMLElement);

const engine = await Engine.load(share => { progress.value = share; }).catch(cannotStart);
const settings = JSON.parse(await engine.call('Describe').catch(cannotStart));

/** @type {{ name: string, isPlain: boolean, form: Form } | undefined} */
let table;

/** @param {Error} error @returns {never} */
function cannotStart(error) {
  status.textContent = `The page could not start. It needs a recent browser with WebAssembly. ${error.message}`;
  throw error;
}

/** Does one thing at a time, and takes away any result, which would no longer be that of the form.
 * @param {string} doing @param {() => Promise<void>} work */
async function whileBusy(doing, work) {
  const working = part('working', HTMLElement);
  if (!working.hidden) return;
  part('result', HTMLElement).hidden = true;
  progress.removeAttribute('value');
  working.hidden = false;
  status.textContent = doing;
  try {
    await work();
    status.textContent = '';
  } catch (error) {
    const reason = error instanceof Error ? error.message : error;
    status.textContent = error === CANCELLED
      ? CANCELLED.message
      : `The browser could not finish this, perhaps for lack of memory. The mst command can. (${reason})`;
  } finally {
    working.hidden = true;
  }
}

/** @param {string} method @param {string} file @param {object} request */
async function ask(method, file, request) {
  const isWindows = navigator.userAgent.includes('Windows');
  return JSON.parse(await engine.call(method, JSON.stringify({ file, isWindows, ...request })));
}

/** @param {string} name @param {Preview} preview */
function showPreview(name, { rows, columns }) {
  /** @param {number} row */
  const line = row => element('tr', {}, ...columns.map(({ cells }) => element('td', {}, cells[row])));
  const box = part('preview', HTMLElement);
  box.replaceChildren(element('table', {},
    element('caption', {}, `${name} has ${rows.toLocaleString('en')} rows. These are the first.`),
    element('thead', {}, element('tr', {}, ...columns.map(column => element('th', { scope: 'col' }, column.name)))),
    element('tbody', {}, ...columns[0]?.cells.map((_, row) => line(row)) ?? [])));
  box.hidden = columns.length === 0;
}

/** A file that cannot be read may only lack its sheet or its encoding, so then too there is a form.
 * @param {string} name @param {Record<string, string[]>} reading */
async function look(name, reading = {}) {
  const answer = await ask('Preview', name, { settings: reading });
  const preview = answer.error ? { rows: 0, isPlain: false, columns: [], guess: {} } : answer;
  const form = new Form(settings, preview);
  table = { name, isPlain: preview.isPlain, form };
  showPreview(name, preview);
  for (const each of ['sheet', 'encoding']) {
    form.apply({ [each]: reading[each]?.[0] ?? null });
    form.fields.get(each)?.control.addEventListener('change', () => {
      const { sheet, encoding } = form.typed;
      whileBusy('Reading the table.', () => look(name, { sheet, encoding }));
    });
  }

  const isOfReading = answer.field === 'sheet' || answer.field === 'encoding';
  part('form', HTMLElement).hidden = Boolean(answer.error) && !isOfReading;
  fileError.textContent = isOfReading ? '' : answer.error ?? '';
  form.showError(isOfReading ? answer.error : '', answer.field);
}

/** @param {File} file */
function tooLarge(file) {
  return file.size > MOST_MEGABYTES * 2 ** 20
    && `${file.name} is over ${MOST_MEGABYTES} MB, which is too large for this page. `
      + 'The mst command takes files of up to 2 GB: see mst compare --help.';
}

/** @param {File | undefined} file */
function open(file) {
  return file && whileBusy('Reading the table.', async () => {
    part('form', HTMLElement).hidden = part('preview', HTMLElement).hidden = true;
    fileError.textContent = tooLarge(file) || '';
    if (fileError.textContent !== '') return;
    await engine.upload('table', file);
    await look(file.name);
  });
}

function analyse() {
  return whileBusy('Analysing.', async () => {
    if (!table) return;
    const { name, isPlain, form } = table;
    form.showError(form.unanswered && 'Please choose this.', form.unanswered);
    if (form.unanswered) return;
    const lifeTable = part('life_table', HTMLInputElement).files?.[0];
    const refusal = lifeTable && (tooLarge(lifeTable) || (lifeTable.name === name && 'Give it a name of its own.'));
    if (refusal) return form.showError(refusal, 'life_table');
    if (lifeTable) await engine.upload('life table', lifeTable);
    const answer = await ask('Analyse', name, { command: form.command, isPlain, settings: form.typed });
    if (answer.error) return form.showError(answer.error, answer.field);
    showResult(answer, kind => engine.call('Export', kind), changes => {
      form.apply(changes);
      analyse();
    });
  });
}

chooser.onchange = async () => {
  await open(chooser.files?.[0]);

  // The same file can then be chosen again, after it was corrected.
  chooser.value = '';
};
part('example', HTMLElement).onclick = async () => {
  await open(new File([await engine.call('Example')], 'colon.csv'));
  table?.form.apply({ time_unit: 'days' });
};
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  if (event.target instanceof HTMLInputElement && event.target !== chooser) return;
  event.preventDefault();
  open(event.dataTransfer?.files[0]);
};
part('form', HTMLFormElement).onsubmit = event => {
  event.preventDefault();
  analyse();
};
part('cancel', HTMLElement).onclick = () => {
  engine.restart(CANCELLED);
  part('run', HTMLElement).focus();
};
chooser.disabled = part('example', HTMLButtonElement).disabled = false;
status.textContent = '';
