// What calls are filtered by, in the list and in the report.

import {session} from './api.js';
import {instant} from './ui.js';

export const TIMES = [{label: 'From', name: 'from', type: 'datetime-local'}, {label: 'Until', name: 'until', type: 'datetime-local'}];

export const callFilters = () => [
  {label: 'Feed', name: 'feed', options: session.feeds},
  {label: 'Class', name: 'class', placeholder: 'WPH2, wireless', size: 12},
  {label: 'Company', name: 'company', size: 7},
  {label: 'ESN', name: 'esn', size: 6},
  {label: 'Finding', name: 'finding', placeholder: 'A code, or any', size: 14},
];

/** A page's query as the API takes it. */
export const forApi = query => ({...query, from: instant(query.from), until: instant(query.until)});
