// Who looked at or changed what.

import {get} from './api.js';
import {TIMES, forApi} from './filters.js';
import {card, h, link, notesOf, pager, searchForm, table, time} from './ui.js';

const SEARCH = [
  {label: 'Subject', name: 'q', type: 'search', placeholder: 'A number, a part or a file', className: 'short'},
  {label: 'Who', name: 'who', size: 12},
  {label: 'Action', name: 'action', size: 12},
  ...TIMES,
];

export async function audit({query}) {
  const page = await get('audit', forApi(query));
  const only = filter => ({...query, after: null, ...filter});
  const columns = {
    'Time': entry => time(entry.occurredAt),
    'Who': ({who}) => link('audit', who, only({who})),
    'Action': ({action}) => link('audit', h('code.tight', action), only({action})),
    'Subject': entry => entry.subject,
  };
  const ifEmpty = SEARCH.some(({name}) => query[name]) ? 'No entry matches.' : 'Nobody has looked at or changed anything yet.';
  return [h('h1', 'Audit'), searchForm('audit', query, SEARCH, 'Filter'), notesOf(page), card(null, table(columns, page.items, ifEmpty)), pager(page, 'audit', query)];
}
