// Who looked at, replayed or exported what.

import {get} from './api.js';
import {card, h, pager, table, time} from './ui.js';

export async function audit({query}) {
  const page = await get('audit', query);
  const columns = {
    'Time': entry => time(entry.occurredAt),
    'Who': entry => entry.who,
    'Action': entry => h('code', entry.action),
    'Subject': entry => entry.subject,
  };
  return [h('h1', 'Audit'), card(null, table(columns, page.items, 'Nobody has looked up, replayed or exported anything yet.')), pager(page, 'audit', query)];
}
