// Shows the page that the address names. A page is a function of its id, its query and `live`, and gives its elements.

import {get, isAdmin, logOut, session} from './api.js';
import {audit} from './audit.js';
import {call, calls} from './calls.js';
import {error, errors} from './errors.js';
import {file, files} from './files.js';
import {layouts} from './layouts.js';
import {overview} from './overview.js';
import {part} from './parts.js';
import {quality} from './quality.js';
import {records} from './records.js';
import {report} from './report.js';
import {h, link, notice, present, sentence} from './ui.js';

const REFRESH_MILLIS = 3000;
const LISTS = {'': overview, calls, report, files, records, errors, quality, layouts, audit};
const DETAILS = {calls: call, files: file, errors: error, parts: part};
const FOCUSABLE = 'a, button, input, select, summary';

const main = document.querySelector('main');
const stale = document.querySelector('#stale');
const menu = document.querySelector('#menu');
let visit = new AbortController();

async function show() {
  visit.abort();
  const {signal} = visit = new AbortController();
  const [, name = '', id, query] = location.hash.match(/^#\/(\w*)(?:\/([\w-]+(?:\/[^/?]+)?))?(?:\?(.*))?$/) ?? [];
  const page = (id ? DETAILS : LISTS)[name] ?? (() => [h('h1', 'There is no such page'), link('', 'Go to the overview')]);
  menu.ariaExpanded = 'false';
  let content;
  try {
    content = await page({id, query: Object.fromEntries(new URLSearchParams(query)), live: (load, draw) => live(load, draw, signal)});
  } catch (failure) {
    content = [h('h1', 'This page cannot be shown'), notice('bad', sentence(failure.message)), link(name in LISTS ? name : '', 'Go back')];
  }
  if (signal.aborted) {
    return;
  }
  stale.hidden = true;
  main.replaceChildren(...present(content));
  document.title = `${main.querySelector('h1').textContent} · ALI Gateway`;
  document.querySelectorAll('nav a').forEach(tab => tab.ariaCurrent = tab.hash === `#/${name}` ? 'page' : null);
  main.focus({preventScroll: true});
  scrollTo(0, 0);
}

/**
 * An element that is drawn again when its data changes. It keeps the keyboard's place. It waits while text is selected,
 * and while it is pressed, since a link that is replaced between press and release gets no click. Its `refresh` asks at once.
 */
async function live(load, draw, signal) {
  let data = await load();
  let loadedAt = new Date();
  const holder = h('div.stack', draw(data));
  let asked = 0;
  holder.refresh = async () => {
    const mine = ++asked;
    try {
      const fresh = await load();
      loadedAt = new Date();
      stale.hidden = true;
      if (mine === asked && JSON.stringify(fresh) !== JSON.stringify(data) && !getSelection().toString() && !holder.matches(':active')) {
        redraw(holder, draw(data = fresh));
      }
    } catch (failure) {
      stale.textContent = `${sentence(failure.message)} This is how things stood at ${loadedAt.toLocaleTimeString('sv-SE')}.`;
      stale.hidden = signal.aborted;
    }
  };
  const later = () => setTimeout(() => signal.aborted || holder.refresh().then(later), REFRESH_MILLIS);
  later();
  return holder;
}

function redraw(holder, content) {
  const focused = document.activeElement;
  const place = [...holder.querySelectorAll(FOCUSABLE)].indexOf(focused);
  holder.replaceChildren(...present(content));
  if (place >= 0) {
    const now = [...holder.querySelectorAll(FOCUSABLE)];
    (now.find(element => element.href && element.href === focused.href) ?? now[place])?.focus({preventScroll: true});
  }
}

Object.assign(session, await get('session'));
document.querySelector('#user').textContent = session.user;
document.querySelector('#logout').onclick = logOut;
document.querySelectorAll('[data-admin]').forEach(element => element.hidden = !isAdmin());
menu.onclick = () => menu.ariaExpanded = String(menu.ariaExpanded !== 'true');
document.querySelector('nav').onclick = () => menu.ariaExpanded = 'false';
addEventListener('hashchange', show);
addEventListener('keydown', event => {
  const search = main.querySelector('[type=search]');
  if (event.key === '/' && search && !event.target.matches('input, select, textarea')) {
    event.preventDefault();
    search.focus();
  }
});
await show();
