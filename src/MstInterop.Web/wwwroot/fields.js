// One field of the form for each kind of setting. A field's value is the texts that a command line would give.

import { element } from './dom.js';

/**
 * @typedef {{ name: string, label: string, form: string, placeholder: string, help: string, topic: string,
 *   choices: string[], commands: string[] }} Setting
 * @typedef {{ box: HTMLElement, control: HTMLElement, error: HTMLElement, get: () => string[],
 *   set: (text: string) => void }} Field
 * @typedef {Pick<Setting, 'name' | 'label' | 'help'>} Wording
 * @typedef {[value: string, text: string]} Choice
 */

/** @param {Wording} wording @param {HTMLElement} control @param {Pick<Field, 'get' | 'set'>} access @returns {Field} */
function labelled({ name, label, help }, control, access) {
  const error = element('p', { id: `${name}-error`, className: 'error', role: 'alert' });
  control.id = name;
  control.setAttribute('aria-describedby', `${name}-error ${name}-help`);
  const isGroup = control instanceof HTMLFieldSetElement;
  if (isGroup) control.prepend(element('legend', {}, label));
  const title = isGroup ? [] : [element('label', { htmlFor: name }, label)];
  const note = element('p', { id: `${name}-help`, className: 'help' }, help);
  return { box: element('div', { className: 'field' }, ...title, control, error, note), control, error, ...access };
}

/** @param {Wording} wording @param {Choice[]} choices */
export function selectField(wording, choices) {
  const control = element('select', {}, ...choices.map(([value, text]) => element('option', { value }, text)));
  return labelled(wording, control, {
    get: () => (control.value === '' ? [] : [control.value]),
    set: text => { control.value = text; },
  });
}

/** A setting that may be repeated takes a line for each time. @param {Wording} wording @param {string} placeholder */
export function textField(wording, placeholder, isRepeated = false) {
  const control = isRepeated ? element('textarea', { rows: 2 }) : element('input', { type: 'text' });
  Object.assign(control, { placeholder, spellcheck: false, autocomplete: 'off' });
  return labelled(wording, control, {
    get: () => control.value.split('\n').map(line => line.trim()).filter(line => line !== ''),
    set: text => { control.value = text; },
  });
}

/** A list, of which the items that have no box are typed. @param {Wording} wording @param {Choice[]} choices
 * @param {string} others What to call those. */
export function listField(wording, choices, others) {
  const boxes = choices.map(([value]) => element('input', { type: 'checkbox', value }));
  const typed = element('input', { type: 'text', placeholder: others, ariaLabel: others, hidden: others === '' });
  const labels = boxes.map((box, i) => element('label', {}, box, ` ${choices[i][1]}`));
  return labelled(wording, element('fieldset', { tabIndex: -1 }, ...labels, typed), {
    get: () => {
      const items = [...boxes.filter(box => box.checked).map(box => box.value), typed.value.trim()].filter(Boolean);
      return items.length === 0 ? [] : [items.join(',')];
    },
    set: text => {
      /** @type {string[]} */
      const items = text.match(/(?:"[^"]*"|[^,])+/g) ?? [];
      boxes.forEach(box => { box.checked = items.includes(box.value); });
      typed.value = items.filter(item => !boxes.some(box => box.value === item)).join(',');
    },
  });
}

/** @param {Wording} wording */
function switchField(wording) {
  const control = element('input', { type: 'checkbox' });
  return labelled(wording, control, {
    get: () => (control.checked ? ['true'] : []),
    set: text => { control.checked = text === 'true'; },
  });
}

/** @param {Wording} wording */
function fileField(wording) {
  const control = element('input', { type: 'file' });
  return labelled(wording, control, {
    get: () => [...control.files ?? []].map(file => file.name),
    set: () => { control.value = ''; },
  });
}

/** @param {Setting} setting @param {Choice[]} columns */
export function declaredField(setting, columns) {
  if (setting.form === 'switch') return switchField(setting);
  if (setting.form === 'file') return fileField(setting);
  if (setting.form === 'choice') {
    return selectField(setting, [['', 'Default'], ...setting.choices.map(c => /** @type {Choice} */ ([c, c]))]);
  }

  const isColumn = setting.form === 'text' && setting.placeholder === 'COLUMN';
  if (isColumn) return selectField(setting, [['', 'None'], ...columns]);
  return textField(setting, setting.placeholder, ['texts', 'profiles'].includes(setting.form));
}
