// Searching the static records, and one number's record with its history.

import {get, isAdmin} from './api.js';
import {correctionForm} from './correct.js';
import {FUNCTIONS, address, badge, card, count, empty, fields, findingsTable, h, link, notice, outcomeLine, pager, phone, present, searchForm, sentence, table, time} from './ui.js';

const SEARCH = [
  {label: 'Phone number or pANI', name: 'number', type: 'search', placeholder: 'Ten digits', className: 'short'},
  {label: 'Address', name: 'address', placeholder: '215 W Juniper Mesa', size: 28},
  {label: 'Name', name: 'name', size: 20},
  {label: 'ESN', name: 'esn', size: 6},
  {label: 'Company', name: 'company', size: 7},
];

export async function records({query}) {
  const content = query.number ? lookUp(query) : SEARCH.some(({name}) => query[name]) ? search(query) : stranded(query);
  return [
    h('h1', 'Records'),
    searchForm('records', query, SEARCH, 'Search'),
    await content.catch(failure => notice('bad', sentence(failure.message))),
  ];
}

const numberLink = record => link('records', phone(record.number), {number: record.number});

async function search(query) {
  const page = await get('records', query);
  const columns = {
    'Number': numberLink,
    'Name': record => record.customerName,
    'Address': record => [address(record.address), record.address?.location && h('span.quiet', ` · ${record.address.location}`)],
    'ESN': record => record.esn,
    'Company': record => record.companyId,
    'Class': record => record.classOfService,
  };
  return [
    page.unsearched && notice('warn', `Records may be missing: the search index is still ${count(page.unsearched)} changes behind. It catches up when no file is loading.`),
    card(null, table(columns, page.items, 'No record has all of these. Try fewer words; the first four letters of one are enough.')),
    pager(page, 'records', query),
  ];
}

async function lookUp(query) {
  const holder = h('div.stack');
  const outcome = outcomeLine();
  const path = `records/${query.number.replace(/\D/g, '') || 'none'}`;
  const columns = {
    'Time': change => time(change.receivedAt),
    'Change': change => change.correctedBy ? 'correction' : FUNCTIONS[change.function],
    'Company': change => change.companyId,
    'Name': change => change.customerName,
    'Address': change => address(change.address),
    'From': change => change.correctedBy ?? `${change.carrier}: ${change.file}, record ${change.fileRecord}`,
  };
  const render = async () => {
    const history = await get(`${path}/history`, {after: query.after});
    const record = await get(path).catch(failure => failure.status === 404 ? null : Promise.reject(failure));
    holder.replaceChildren(...present([
      record
        ? card([phone(record.number), ' ', badge(record.stranded ? 'stranded' : record.unlockedAt ? 'unlocked' : 'locked')],
          fields(record, ['kind', 'layout', 'function', 'number', 'stranded']), isAdmin() && correctionForm(record, outcome, render))
        : card(null, empty('There is no record of this number, so a bid for it gets “not found”.')),
      outcome.element,
      record?.findings && card('Findings', findingsTable(record.findings)),
      card('History', table(columns, history.items, 'No carrier’s file has ever changed this number.')),
      pager(history, 'records', query),
    ]));
  };
  await render();
  return holder;
}

async function stranded(query) {
  const page = await get('stranded', query);
  const columns = {
    'Number': numberLink,
    'Unlocked by': record => record.companyId,
    'Since': record => time(record.unlockedAt),
    'Address': record => address(record.address),
  };
  return [
    card('Stranded unlocks', table(columns, page.items, 'No record has waited more than 7 days for its new carrier to migrate it.')),
    pager(page, 'records', query),
  ];
}
