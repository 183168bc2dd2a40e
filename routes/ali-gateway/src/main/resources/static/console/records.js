// A number's static record and its history.

import {get} from './api.js';
import {address, badge, card, empty, fields, h, link, notice, pager, phone, searchForm, sentence, table, time} from './ui.js';

const FUNCTIONS = {I: 'Insert', C: 'Change', D: 'Delete', U: 'Unlock', M: 'Migrate'};
const SEARCH = [{label: 'Phone number or pANI', name: 'number', type: 'search', placeholder: 'Ten digits', required: true}];

export async function records({query}) {
  const content = query.number ? lookUp(query) : stranded(query);
  return [
    h('h1', 'Records'),
    searchForm('records', query, SEARCH, 'Look up'),
    await content.catch(failure => notice('bad', sentence(failure.message))),
  ];
}

async function lookUp(query) {
  const path = `records/${query.number.replace(/\D/g, '') || 'none'}`;
  const history = await get(`${path}/history`, {after: query.after});
  const record = await get(path).catch(failure => failure.status === 404 ? null : Promise.reject(failure));
  const columns = {
    'Time': change => time(change.receivedAt),
    'Change': change => FUNCTIONS[change.function],
    'Company': change => change.companyId,
    'Name': change => change.customerName,
    'Address': change => address(change.address),
    'From': change => `${change.carrier}: ${change.file}, record ${change.fileRecord}`,
  };
  return [
    record
      ? card([phone(record.number), ' ', badge(record.stranded ? 'stranded' : record.unlockedAt ? 'unlocked' : 'locked')],
        fields(record, ['kind', 'layout', 'function', 'number', 'stranded']))
      : card(null, empty('There is no record of this number, so a bid for it gets “not found”.')),
    card('History', table(columns, history.items, 'No carrier’s file has ever changed this number.')),
    pager(history, 'records', query),
  ];
}

async function stranded(query) {
  const page = await get('stranded', query);
  const columns = {
    'Number': record => link('records', phone(record.number), {number: record.number}),
    'Unlocked by': record => record.companyId,
    'Since': record => time(record.unlockedAt),
    'Address': record => address(record.address),
  };
  return [
    card('Stranded unlocks', table(columns, page.items, 'No record has waited more than 7 days for its new carrier to migrate it.')),
    pager(page, 'records', query),
  ];
}
