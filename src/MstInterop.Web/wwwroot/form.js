// The form for one table: its columns, the common choices in plain words, and all other declared settings.

import { element, part } from './dom.js';
import { declaredField, listField, selectField, textField } from './fields.js';

/**
 * @import { Choice, Field, Setting } from './fields.js'
 * @typedef {{ text: string, item: string, rows: number, isEvent: boolean }} Value
 * @typedef {{ name: string, item: string, cells: string[], values: Value[] }} Column
 * @typedef {{ rows: number, isPlain: boolean, columns: Column[], guess: Record<string, string | null> }} Preview
 */

/** @type {Choice[]} */
const COMMANDS = [
  ['compare', 'Compare the groups'], ['fit', 'Fit one model to everyone'], ['models', 'Try every parametric model'],
];

/** @type {Choice[]} */
const UNITS = [['', 'Not stated'], ['days', 'Days'], ['weeks', 'Weeks'], ['months', 'Months'], ['years', 'Years']];

/** @type {Record<string, string>} */
const MODELS = {
  cox: 'Cox: proportional hazards', aft: 'Accelerated failure time', local: 'None: local estimates',
  exponential: 'Exponential', weibull: 'Weibull', gamma: 'Gamma', lognormal: 'Log-normal', loglogistic: 'Log-logistic',
  gompertz: 'Gompertz', gengamma: 'Generalized gamma',
};

/** @type {Record<string, string>} */
const HELP = {
  command: 'What you want to know.',
  time: 'How long each subject was followed, until the event or the last contact.',
  start: 'The date that time counts from.',
  end: 'The date of the event or the last contact.',
  event: 'The column that says whether the event happened.',
  event_value: 'Subjects with any other value count as censored: they had no event while they were followed.',
  group: 'The groups to compare, such as the arms of a trial.',
  time_unit: 'The report then names it beside each time.',
  horizon: 'Optional. Count only the events up to this time, or type auto. Use it if the curves have not levelled off.',
  covariates: 'Optional. Adjust for these. Numbers are taken as measurements, and texts as categories.',
  model: 'How the times of the uncured are modelled. Automatic is Kaplan-Meier, or with covariates Cox.',
};

export class Form {
  /** @type {Map<string, Field>} */
  fields = new Map();
  #settings;
  #preview;

  /** @param {Setting[]} settings @param {Preview} preview */
  constructor(settings, preview) {
    this.#settings = settings;
    this.#preview = preview;
    const columns = preview.columns.map(({ name }) => /** @type {Choice} */ ([name, name]));
    this.#place(part('columns', HTMLElement), this.#roles(columns));
    this.#place(part('common', HTMLElement), this.#common());
    this.#placeOthers(columns);
    Object.entries(preview.guess).forEach(([name, column]) => this.fields.get(name)?.set(column ?? ''));
    this.#offerEventValues();
    this.#showWhatApplies();
    part('roles', HTMLElement).hidden = columns.length === 0;
    part('form', HTMLFormElement).onchange = ({ target }) => {
      if (target === this.fields.get('event')?.control) this.#offerEventValues();
      this.#showWhatApplies();
    };
  }

  get command() {
    return this.#value('command') ?? 'compare';
  }

  /** The texts of every setting that applies. */
  get typed() {
    const shown = [...this.fields].filter(([name, field]) => name !== 'command' && !field.box.hidden);
    return Object.fromEntries(shown.map(([name, field]) => [name, field.get()]));
  }

  /** A choice that the analysis cannot do without, and that must not be left to a default. */
  get unanswered() {
    const needed = [
      ...(this.#value('time') ? [] : this.#value('start') ? ['end'] : ['time']),
      ...(this.#value('censor') ? [] : ['event', 'event_value']),
      ...(this.command === 'compare' ? ['group'] : []),
    ];
    return needed.find(name => !this.#value(name));
  }

  /** Takes a warning's remedy. @param {Record<string, string | null>} changes */
  apply(changes) {
    Object.entries(changes).forEach(([name, text]) => this.fields.get(name)?.set(text ?? ''));
    this.#showWhatApplies();
  }

  /** Shows an error beside its field, or clears all. @param {string} message @param {string | null} name */
  showError(message = '', name = null) {
    this.fields.forEach(field => {
      field.error.textContent = '';
      field.control.ariaInvalid = null;
    });
    const field = [this.fields.get(name ?? '')].find(each => each && !each.box.hidden);
    const general = part('form-error', HTMLElement);
    general.textContent = field ? '' : message;
    if (field) {
      field.error.textContent = message;
      field.control.ariaInvalid = 'true';
      field.box.closest('details')?.setAttribute('open', '');
    }

    if (message !== '') (field?.control ?? general).focus();
  }

  /** @param {string} name */
  #value(name) {
    return this.fields.get(name)?.get()[0];
  }

  /** @param {string} name */
  #wording(name) {
    return { name, label: this.#settings.find(each => each.name === name)?.label ?? 'Question', help: HELP[name] };
  }

  /** @param {HTMLElement} parent @param {Field[]} fields */
  #place(parent, fields) {
    fields.forEach(field => this.fields.set(field.control.id, field));
    parent.replaceChildren(...fields.map(field => field.box));
    return parent;
  }

  /** @param {Choice[]} columns */
  #roles(columns) {
    /** @param {string} name */
    const role = (name, none = 'Choose a column') => selectField(this.#wording(name), [['', none], ...columns]);
    return [role('time', 'Between two dates'), role('start'), role('end'), role('group'), role('event')];
  }

  #common() {
    const models = this.#settings.find(each => each.name === 'model')?.choices ?? [];
    const names = this.#preview.columns.map(({ item, name }) => /** @type {Choice} */ ([item, name]));
    const covariates = listField(this.#wording('covariates'), names, 'Further terms, such as age^2 or age:sex');
    covariates.box.classList.add('whole');
    return [
      selectField(this.#wording('command'), COMMANDS),
      selectField(this.#wording('time_unit'), UNITS),
      textField(this.#wording('horizon'), ''),
      covariates,
      selectField(this.#wording('model'), [
        ['', 'Automatic'], ...models.map(name => /** @type {Choice} */ ([name, MODELS[name] ?? name])),
      ]),
    ];
  }

  /** @param {Choice[]} columns */
  #placeOthers(columns) {
    const others = this.#settings.filter(({ name }) => !(name in HELP));
    const more = part('more', HTMLDetailsElement);
    more.querySelectorAll('h3, .grid').forEach(old => old.remove());
    for (const topic of new Set(others.map(setting => setting.topic))) {
      const fields = others.filter(setting => setting.topic === topic).map(setting => declaredField(setting, columns));
      more.append(element('h3', {}, topic), this.#place(element('div', { className: 'grid' }), fields));
    }
  }

  #offerEventValues() {
    const values = this.#preview.columns.find(({ name }) => name === this.#value('event'))?.values ?? [];
    const choices = values.map(({ item, text, rows }) => /** @type {Choice} */ ([item, `${text} (${rows} rows)`]));
    const field = listField(this.#wording('event_value'), choices, values.length > 0 ? '' : 'Values, such as 1,2');
    field.set(values.filter(value => value.isEvent).map(value => value.item).join(','));
    field.box.classList.add('whole');
    this.fields.get('event_value')?.box.remove();
    this.fields.set('event_value', field);
    part('columns', HTMLElement).append(field.box);
  }

  #showWhatApplies() {
    const replaced = [
      ...(this.#value('time') ? ['start', 'end'] : []), ...(this.#value('censor') ? ['event', 'event_value'] : []),
    ];
    for (const { name, commands } of this.#settings) {
      const field = this.fields.get(name);
      if (field) field.box.hidden = !commands.includes(this.command) || replaced.includes(name);
    }

    // The columns that have a role are no covariates.
    const roles = ['time', 'start', 'end', 'event', 'group'].filter(name => !this.fields.get(name)?.box.hidden);
    this.fields.get('covariates')?.control.querySelectorAll('label').forEach((label, i) => {
      label.hidden = roles.some(name => this.#value(name) === this.#preview.columns[i].name);
      if (label.hidden && label.control instanceof HTMLInputElement) label.control.checked = false;
    });
  }
}
