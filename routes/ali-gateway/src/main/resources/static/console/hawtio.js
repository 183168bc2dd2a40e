// Links to a route's diagram. Hawtio has no address for one route, so the link opens the diagram of all, and then picks
// the route in Hawtio's tree. If that fails, the diagram of all routes stays.

import {h} from './ui.js';

const ALL_ROUTES = '/actuator/hawtio/camel/routeDiagram';
const LOOK_MILLIS = 200;
const LOOKS = 300;

export function diagramLink(route) {
  const onclick = event => {
    const tab = open(ALL_ROUTES);
    if (tab) {
      event.preventDefault();
      pick(tab, route, LOOKS);
    }
  };
  return h('a', {href: ALL_ROUTES, title: route, onclick}, route.split('-')[0]);
}

function pick(tab, route, looksLeft) {
  if (tab.closed || looksLeft === 0) {
    return;
  }
  const node = [...tab.document.querySelectorAll('#camel-tree-view button')].find(button => button.textContent === route);
  if (node) {
    node.click();
  } else {
    setTimeout(pick, LOOK_MILLIS, tab, route, looksLeft - 1);
  }
}
