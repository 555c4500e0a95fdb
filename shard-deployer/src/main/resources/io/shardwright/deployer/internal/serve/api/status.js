// The status view. It asks again every two seconds while it is shown.
import {byId, call, count, element, fill, isContent, notice, number, quiet} from './common.js';

/** Whether the user has opened or closed a version, which must outlast a redraw. */
const opened = new Map();
let timer;
let shown;

export async function showStatus() {
  let status;
  try {
    status = (await call('status')).body;
    delete status.store.read; // It changes every second, and a redraw would end a selection.
  } catch (error) {
    status = {failure: error.message};
  }
  if (JSON.stringify(status) !== shown) {
    shown = JSON.stringify(status);
    fill(byId('status'), status.failure ? notice(status.failure) : draw(status));
  }
  clearTimeout(timer);
  timer = setTimeout(() => byId('status').hidden || showStatus(), 2000);
}

const state = word => element('span', {class: 'state', 'data-state': word}, word);

const unit = (value, one) => value === 1 ? one : `${one}s`;

function bytes(value) {
  const power = Math.min(Math.floor(Math.log10(Math.max(value, 1)) / 3), 5);
  return power ? `${(value / 1000 ** power).toFixed(1)} ${'kMGTP'[power - 1]}B` : `${value} B`;
}

function draw(status) {
  return [
    element('div', {class: 'heading'},
        element('h1', {}, status.node), state(status.ready ? 'ready' : 'not ready'),
        element('code', {class: 'quiet end', title: 'Store'}, status.store.location)),
    status.store.error && notice(status.store.error),
    element('h2', {}, 'Nodes'),
    element('div', {class: 'card'}, nodes(status)),
    element('h2', {}, 'Indexes'),
    status.indexes.length ? status.indexes.map(index) : element('p', {class: 'card quiet'}, 'None yet.'),
  ];
}

const contents = entry => isContent(entry) ? `${entry.format} content` : count(entry.documents, 'document');

function index(entry) {
  const served = entry.version && `version ${entry.version} · ${contents(entry)}`;
  return element('article', {class: 'card index'},
      element('div', {class: 'heading'}, element('h3', {}, entry.name), state(entry.state),
          element('span', {class: 'quiet end'}, served)),
      entry.error && notice(entry.error),
      entry.versions.map(each => version(entry.name, each)));
}

function version(name, entry) {
  const deployed = `${entry.deployed.slice(0, 16).replace('T', '\u00a0')}\u00a0UTC`;
  const title = [
    element('span', {}, `Version ${entry.number}`), state(entry.state), ' ',
    quiet(`${isContent(entry) ? '' : `${contents(entry)} · `}${bytes(entry.bytes)} · deployed ${deployed}`),
  ];
  if (!entry.shards.length) {
    return element('p', {class: 'version'}, title);
  }
  const key = `${name}/${entry.number}`;
  const counted = !isContent(entry);
  const rows = entry.shards.map(shard => [
    element('td', {}, element('code', {}, shard.name)),
    counted && element('td', {class: 'number', 'data-unit': unit(shard.documents, 'document')}, number(shard.documents)),
    element('td', {class: 'number'}, bytes(shard.bytes)),
    element('td', {},
        element('div', {class: 'replicas'}, shard.replicas.length ? shard.replicas.map(replica) : state('missing')),
        shard.replicas.map(each => each.error && element('p', {class: 'bad'}, `${each.node}: ${each.error}`))),
  ]);
  const open = opened.get(key) ?? entry.shards.length <= 8;
  return element('details', {class: 'version', open, toggle: event => opened.set(key, event.target.open)},
      element('summary', {}, title),
      table([['Shard'], counted && ['Documents', 'number'], ['Size', 'number'], ['Replicas']], rows));
}

/** Most replicas serve, so only the others spell their state out. */
const replica = entry => element('span', {class: 'state', 'data-state': entry.state, title: entry.state},
    entry.state === 'serving' ? entry.node : `${entry.node} · ${entry.state}`);

function nodes(status) {
  const replicas = status.indexes.flatMap(entry => entry.versions).flatMap(entry => entry.shards)
      .flatMap(shard => shard.replicas).filter(entry => entry.state === 'serving');
  const held = node => replicas.filter(entry => entry.node === node.name).length;
  return table([['Node'], ['State'], ['Shards', 'number'], ['Address']], status.nodes.map(node => [
    element('td', {}, node.name),
    element('td', {}, state(node.state)),
    element('td', {class: 'number', 'data-unit': unit(held(node), 'shard')}, number(held(node))),
    element('td', {}, node.address && element('code', {}, node.address), node.error && element('p', {class: 'bad'}, node.error)),
  ]));
}

function table(columns, rows) {
  const headings = columns.filter(Boolean).map(([name, kind = '']) => element('th', {scope: 'col', class: kind}, name));
  return element('table', {},
      element('thead', {}, element('tr', {}, headings)),
      element('tbody', {}, rows.map(cells => element('tr', {}, cells))));
}
