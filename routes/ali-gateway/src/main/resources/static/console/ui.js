// What the pages are built of. Text only ever becomes text nodes, so nothing from a feed can become markup.

import {withQuery} from './api.js';

const TONES = {
  good: ['up', 'applied', 'delivered', 'replayed', 'locked'],
  warn: ['silent', 'loading', 'waiting', 'warning', 'unlocked', 'partly-applied', 'skipped'],
  bad: ['nothing-applied', 'down', 'stopped', 'held', 'error', 'expired', 'undeliverable', 'stranded'],
};

/** NENA's function codes. */
export const FUNCTIONS = {I: 'insert', C: 'change', D: 'delete', U: 'unlock', M: 'migration'};

const LABELS = {esn: 'ESN', psap: 'PSAP', ems: 'EMS', zip: 'ZIP', geo: 'Coordinates', uncertaintyMeters: 'Uncertainty (m)', confidencePercent: 'Confidence (%)',
  verticalUncertaintyMeters: 'Vertical uncertainty (m)'};

/** An element, as `h('a.quiet', {href}, 'text')`. The properties are optional, and absent children are left out. */
export function h(name, ...children) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) {
    Object.assign(element, children.shift());
  }
  element.append(...present(children));
  return element;
}

export const present = children => [children].flat(Infinity).filter(child => child || child === 0);

export const link = (path, text, query) => h('a', {href: withQuery(`#/${path}`, query)}, text);

export const card = (title, ...content) => h('section.card', title && h('h2', title), content);

export const empty = (...words) => h('p.empty', words);

export const notice = (tone, ...words) => h(`div.notice.${tone}`, h('p', words));

/** What an answer says about itself. */
export const notesOf = ({notes = []}) => notes.map(note => notice('warn', note));

export const badge = word =>
  h(`span.badge.${Object.keys(TONES).find(tone => TONES[tone].includes(word)) ?? 'quiet'}`, word.replace('-', ' '));

export const button = (text, onclick, style) => h(style ? `button.${style}` : 'button', {type: 'button', onclick}, text);

/** Where a page tells what became of an action. `of` runs one, which gives what is to be shown; a second click meanwhile does nothing. */
export function outcomeLine() {
  const element = h('div.stack.outcome', {role: 'status', tabIndex: -1, hidden: true});
  let busy = false;
  const of = async action => {
    if (busy) {
      return;
    }
    busy = true;
    element.replaceChildren(...present(await action().catch(failure => notice('bad', sentence(failure.message)))));
    busy = false;
    element.hidden = false;
    element.focus();
  };
  return {element, of, clear: () => element.hidden = true};
}

export const count = number => number.toLocaleString('en-US');

export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

export const sentence = text => text[0].toUpperCase() + text.slice(1) + (text.endsWith('.') ? '' : '.');

export const phone = digits => digits && h('span.tight', digits.replace(/^(\d{3})(\d{3})(\d{4})$/, '$1-$2-$3'));

/** In the browser's time zone. Swedish is the locale that writes ISO dates. */
export const time = instant => instant && h('time', {dateTime: instant, title: instant}, new Date(instant).toLocaleString('sv-SE'));

/** From the value of a `datetime-local` input to the API's time, and back. */
export const instant = typed => typed && new Date(typed).toISOString();
export const local = date => date.toLocaleString('sv-SE').slice(0, 16).replace(' ', 'T');

export function address({houseNumber, houseNumberSuffix, prefixDirectional, street, streetSuffix, postDirectional, community} = {}) {
  const line = present([houseNumber, houseNumberSuffix, prefixDirectional, street, streetSuffix, postDirectional]).join(' ');
  return present([line, community]).join(', ');
}

/** `columns` maps each heading to a function that gives an item's cell. A heading that starts with # is of numbers. On a phone, each cell shows its own. */
export function table(columns, items, ifEmpty) {
  return items.length === 0 ? empty(ifEmpty) : h('table',
    h('thead', h('tr', Object.keys(columns).map(heading => h(heading.startsWith('#') ? 'th.number' : 'th', heading.replace('#', ''))))),
    h('tbody', items.map(item => tableRow(columns, item))));
}

export function tableRow(columns, item) {
  return h('tr', Object.entries(columns).map(([heading, cell]) => {
    const element = h(heading.startsWith('#') ? 'td.number' : 'td', present(cell(item)).length > 0 && h('div', cell(item)));
    element.dataset.label = heading.replace('#', '');
    return element;
  }));
}

export const facts = pairs => h('dl', pairs.filter(([, value]) => present(value).length).map(([name, value]) => [h('dt', name), h('dd', value)]));

/** A message's values in their groups, each under its JSON key spelled out. Its findings need `findingsTable`. */
export function fields(message, leftOut) {
  const entries = Object.entries(message).filter(([key]) => key !== 'findings' && !leftOut.includes(key));
  const isGroup = ([, value]) => typeof value === 'object';
  const groups = [['general', Object.fromEntries(entries.filter(entry => !isGroup(entry)))], ...entries.filter(isGroup)];
  const shown = (key, value) => key.endsWith('At') ? time(value) : /^(number|pilot|callback|alt)/.test(key) ? phone(value) : String(value).replace(/^--(?=\d\d-\d\d$)/, '');
  return h('div.groups', groups.map(([name, values]) =>
    h('section',
      h('h3', name === 'address' && message.service === 'wireless' ? 'Address of the tower' : label(name)),
      facts(Object.entries(values).map(([key, value]) => [label(key), shown(key, value)])))));
}

export const findingsTable = (findings, ifEmpty) =>
  table({'Severity': finding => badge(finding.severity), 'Field': finding => finding.field, 'Finding': finding => finding.message}, findings, ifEmpty);

export const label = key => LABELS[key] ?? key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);

/** Links to the first and the next page of a list. */
export function pager(page, path, query) {
  return (query.after || page.next) && h('div.row',
    query.after && link(path, '← First page', {...query, after: null}),
    page.next && link(path, 'Next page →', {...query, after: page.next}));
}

/** An input under its label; with `options`, a choice that may be left empty. */
export function field({label: text, options, ...properties}, value = '') {
  const input = options
    ? h('select', properties, [...new Set(['', ...options, value])].map(option => h('option', {value: option}, option || 'any')))
    : h('input', properties);
  input.value = value;
  return h('label', text, input);
}

/**
 * A form whose values become the page's address, so that a search can be passed on as a link. The inputs in `more` are folded away
 * until one has a value. The keys in `kept` stay in the address, unless a time is typed.
 */
export function searchForm(path, query, inputs, action, more = [], kept = []) {
  const onsubmit = event => {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(event.target));
    const address = withQuery(`#/${path}`, {...Object.fromEntries(kept.map(key => [key, !values.from && query[key]])), ...values});
    if (location.hash === address) {
      dispatchEvent(new HashChangeEvent('hashchange'));
    } else {
      location.hash = address;
    }
  };
  const fieldsOf = some => some.map(input => field(input, query[input.name]));
  return h('form.search', {onsubmit, role: 'search'},
    h('div.row', fieldsOf(inputs), h('button.primary', action)),
    more.length > 0 && h('details', {open: more.some(({name}) => query[name])}, h('summary', 'More filters'), h('div.row', fieldsOf(more))));
}
