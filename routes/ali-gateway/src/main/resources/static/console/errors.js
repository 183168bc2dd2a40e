// The error channel: its causes, one cause's entries, and one entry.

import {get, isAdmin, post} from './api.js';
import {excerpt} from './excerpt.js';
import {badge, button, card, count, empty, facts, h, link, notice, outcomeLine, pager, plural, sentence, table, time} from './ui.js';

const DONE = {replay: 'Replayed', dismiss: 'Dismissed'};
const REPLAY_HINTS = {
  feed: 'A replay decodes the frame with the layouts that the configuration file has now, and sends the call to the sinks.',
  carrier: 'A replay puts the record back into the carrier’s inbox, to be checked again, unless a later record of the number has come.',
  sink: 'A replay offers the message to the sink again.',
  msag: 'A replay releases the file, which then replaces the guide.',
};
const OF_LAYOUTS = ['layout-mismatch', 'ambiguous-layout', 'noise'];
const MEND_HINT = 'Mend the file and put it into the MSAG inbox again, then dismiss this error.';

const sourceOf = ({sourceType, source}) => sourceType === source ? source : `${sourceType} ${source}`;

export async function errors({query, live}) {
  if (query.code) {
    return withActions(actions => entries(query, actions));
  }
  const columns = {
    'Cause': cause => link('errors', h('code.tight', cause.code), {source: cause.source, code: cause.code}),
    'Source': cause => h('span.tight', sourceOf(cause)),
    '#Open': cause => count(cause.count),
    'Newest': cause => time(cause.occurredAt),
    'It says': cause => cause.message,
  };
  const ifEmpty = 'No error is open. Whatever is refused or cannot be delivered waits here, with its bytes.';
  return [
    h('h1', 'Errors'),
    await live(() => get('errors/causes', query), page => [card(null, table(columns, page.items, ifEmpty)), pager(page, 'errors', query)]),
  ];
}

async function entries(query, actions) {
  const page = await get('errors', query);
  const boxes = new Map(page.items.map(({number}) => [number, h('input', {type: 'checkbox', ariaLabel: `Select error ${number}`})]));
  const selected = () => [...boxes.keys()].filter(number => boxes.get(number).checked);
  const columns = {
    ...isAdmin() && {'Select': entry => boxes.get(entry.number)},
    'Error': entry => link(`errors/${entry.number}`, h('span.tight', `No. ${entry.number}`)),
    'Time': entry => time(entry.occurredAt),
    'Cause': entry => entry.message,
  };
  const ofSelected = actions(' selected', () => ({numbers: selected()}));
  const enable = () => ofSelected.forEach(each => each.disabled = selected().length === 0);
  boxes.forEach(box => box.onchange = enable);
  enable();
  const ofAll = actions(' all', action =>
    confirm(sentence(`${action} every open ${query.code} of ${query.source}`).replace(/\.$/, '?')) && {source: query.source, code: query.code});
  return [
    h('h1', `${query.code} from ${query.source}`),
    page.items.length > 0 && isAdmin() && h('div.row', ofSelected, ofAll),
    card(null, table(columns, page.items, ['None of these is open. ', link('errors', 'See the other errors')])),
    pager(page, 'errors', query),
  ];
}

export function error({id}) {
  return withActions(async actions => {
    const entry = await get(`errors/${id}`);
    const buttons = actions('', () => ({numbers: [entry.number]}));
    const mustBeMended = entry.sourceType === 'msag' && entry.code !== 'msag-held';
    buttons[mustBeMended ? 1 : 0]?.classList.add('primary');
    return [
      h('h1', `Error ${entry.number}`),
      card(sentence(entry.message), facts([
        ['State', badge(entry.resolution ?? 'open')],
        ['Code', link('errors', h('code', entry.code), {source: entry.source, code: entry.code})],
        ['Source', sourceOf(entry)], ['From', entry.origin], ['Time', time(entry.occurredAt)]]),
        !entry.resolution && [
          h('p.quiet', isAdmin() ? (mustBeMended ? MEND_HINT : REPLAY_HINTS[entry.sourceType]) : 'An admin can replay or dismiss it.'),
          isAdmin() && h('div.row', buttons.slice(mustBeMended ? 1 : 0))],
        isAdmin() && entry.sourceType === 'feed' && OF_LAYOUTS.includes(entry.code) && h('p', link('layouts', 'Open it in the layout workbench', {error: entry.number}))),
      card(entry.code === 'msag-overlap' ? 'Ranges that overlap' : 'Raw bytes', entry.excerpt ? excerpt(entry.excerpt) : empty('This is about a whole file, not a record of it.')),
    ];
  });
}

/** Draws a page, and again after each replay or dismissal. `draw` gets a function that makes the two buttons for a choice. */
async function withActions(draw) {
  const holder = h('div.stack');
  const outcome = outcomeLine();
  const render = async () => {
    const [heading, ...rest] = await draw(actions);
    holder.replaceChildren(...h('div', heading, outcome.element, rest).children);
  };
  const act = (action, choice) => outcome.of(async () => {
    const {chosen, done, obstacles} = await post(`errors/${action}`, choice);
    await render();
    return [
      notice(done === chosen ? 'good' : 'warn', `${DONE[action]} ${count(done)} of ${plural(chosen, 'error')}.`),
      obstacles.map(obstacle => notice('bad', `Error ${obstacle.number} is not replayed: ${obstacle.message}`)),
    ];
  });
  const actions = (suffix, choose) => Object.keys(DONE).map(action => button(action[0].toUpperCase() + action.slice(1) + suffix, () => {
    const choice = choose(action);
    return choice && act(action, choice);
  }));
  await render();
  return holder;
}
