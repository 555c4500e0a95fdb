// The search view. All its state is in the URL's fragment, so a link or the back button restores it.
import {byId, call, count, element, fill, isContent, notice, number, quiet} from './common.js';

const PAGE_SIZE = 10;
const PREVIEW_LENGTH = 240;
const ENTITIES = {amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'"};

/** Counts the calls of showSearch, so that a slow answer does not replace a newer one. */
let turn = 0;

export async function showSearch() {
  const mine = ++turn;
  const state = Object.fromEntries(new URLSearchParams(location.hash.replace(/^[^?]*/, '')));
  byId('search-link').hash = location.hash || '#search';
  byId('query').value = state.q ?? '';
  byId('explain').checked = 'explain' in state;
  let content;
  try {
    content = await load(state, () => mine === turn);
  } catch (error) {
    const restart = () => go({...state, after: '', version: '', page: ''});
    content = [
      notice(error.message),
      error.code === 'version_changed' && element('button', {id: 'restart', click: restart}, 'First page'),
    ];
  }
  if (mine === turn) {
    fill(byId('results'), content);
  }
}

async function load(state, isWanted) {
  const indexes = (await call('indexes')).body.indexes.filter(index => !isContent(index));
  state.index ??= (indexes.find(index => index.state === 'serving') ?? indexes[0])?.name;
  if (!state.index) {
    return quiet('There is no index to search yet. Deploy one to the store, or see the status.');
  }
  const path = `indexes/${encodeURIComponent(state.index)}`;
  offer('index', indexes.map(index => [index.name, index.name]), state.index);
  const index = (await call(path)).body;
  if (!isWanted()) {
    return null;
  }
  const keys = (index.fields ?? []).filter(field => field.indexed && field.type !== 'text');
  const orders = keys.flatMap(({name}) => [[name, `${name} ↑`], [`${name}:desc`, `${name} ↓`]]);
  offer('sort', [['', 'best first'], ...orders], state.sort);
  offer('count', [['', 'nothing'], ...keys.map(({name}) => [name, name])], state.countBy);
  if (!state.q) {
    return introduction(index);
  }
  const parameters = new URLSearchParams({q: state.q, k: PAGE_SIZE, highlight: true});
  for (const name of ['sort', 'countBy', 'explain', 'after', 'version'].filter(name => state[name])) {
    parameters.set(name, state[name]);
  }
  const start = performance.now();
  const answer = await call(`${path}/search`, parameters);
  return results(state, index, answer, performance.now() - start);
}

function offer(id, choices, chosen) {
  fill(byId(id), choices.map(([value, text]) => element('option', {value, selected: value === chosen}, text)));
}

/** Moves to another state. The trail holds the id that each earlier page started after. */
function go(state, trail = []) {
  const given = Object.entries(state).filter(([, value]) => value);
  history.pushState(trail, '', `#search?${new URLSearchParams(given)}`);
  scrollTo(0, 0);
  showSearch();
}

function introduction(index) {
  if (index.state !== 'serving') {
    return notice(index.error ?? 'This index is being loaded.');
  }
  const examples = [
    ['white whale', 'either word; both rank higher'],
    ['"white whale"', 'the phrase'],
    ['+whale -ship', 'must and must not'],
    ['whal* wahle~', 'a prefix, and a near spelling'],
    ['field:[1 TO 9]', 'a range in one field'],
    ['*:*', 'every document'],
  ];
  const searchable = (index.fields ?? []).filter(field => field.indexed).map(field => field.name);
  return [
    quiet(`${count(index.documents, 'document')} · version ${index.version} · fields: ${searchable.join(', ')}`),
    element('div', {class: 'card'}, element('h3', {}, 'Queries'), element('dl', {}, examples.map(
        ([query, meaning]) => [element('dt', {}, element('code', {}, query)), element('dd', {}, meaning)]))),
  ];
}

function results(state, index, {body, version}, millis) {
  const summary = `${count(body.total, 'match', 'matches')} · version ${version} · ${Math.round(millis)} ms`;
  return [
    element('p', {id: 'summary', class: 'quiet'}, summary),
    Object.entries(body.counts ?? {}).map(([field, values]) => counts(state, field, values)),
    body.hits.map(found => hit(found, index)),
    body.total > PAGE_SIZE && pager(state, body, version),
  ];
}

function counts(state, field, values) {
  const narrow = value => {
    const clause = `${field.replace(/[^\p{L}\p{N}_.]/gu, '\\$&')}:"${String(value).replace(/["\\]/g, '\\$&')}"`;
    go({...state, q: `+(${state.q}) +${clause}`, after: '', version: '', page: ''});
  };
  return element('div', {class: 'chips'}, values.map(found =>
    element('button', {click: () => narrow(found.value)}, element('bdi', {}, String(found.value)), quiet(number(found.count)))));
}

function hit({id, score, fields, highlights = {}, explanation}, index) {
  const title = typeof fields.title === 'string' && fields.title.trim() ? 'title' : null;
  const heading = title ? shorten(fields.title) : id;
  const marked = title && highlights.title?.length === 1 && highlights.title[0];
  const passages = Object.entries(highlights)
      .filter(([field, snippets]) => snippets.length && !(field === title && marked))
      .map(([field, snippets]) => line(field, snippets.map((snippet, i) => [i > 0 && ' ', markedText(snippet)])));
  const others = Object.entries(fields).filter(([field]) => field !== title && field !== index.idField);
  const preview = others.slice(0, 2).map(([field, value]) => line(field, shorten(text(value))));
  const all = Object.entries(fields).map(([field, value]) => [element('dt', {}, field), element('dd', {}, text(value))]);
  return element('article', {class: 'card hit'},
      element('div', {class: 'heading'},
          element('h3', {dir: 'auto'}, marked ? markedText(marked) : heading),
          title && quiet(id),
          element('span', {class: 'quiet end', title: 'Score'}, Number(score).toPrecision(4))),
      passages.length ? passages : preview,
      fold('All fields', element('dl', {}, all)),
      explanation && fold('Score', element('pre', {}, outline(explanation, ''))));
}

const text = value => [value].flat().join(', ');

const shorten = value => value.length > PREVIEW_LENGTH ? `${value.slice(0, PREVIEW_LENGTH)}…` : value;

const line = (field, content) =>
  element('p', {}, element('span', {class: 'label'}, field), element('bdi', {}, content));

const fold = (label, content) => element('details', {}, element('summary', {class: 'quiet'}, label), content);

const outline = ({value, description, details}, indent) =>
  `${indent}${value}  ${description}\n${details.map(detail => outline(detail, `${indent}  `)).join('')}`;

/** A snippet is escaped text with marks. It is taken apart here, and never given to a parser. */
function markedText(snippet) {
  return snippet.split(/<\/?mark>/).map((part, i) => {
    const plain = part.replace(/&(amp|lt|gt|quot|#39);/g, (entity, name) => ENTITIES[name]);
    return i % 2 ? element('mark', {}, plain) : plain;
  });
}

function pager(state, {total, hits}, version) {
  const page = Number(state.page) || 1;
  const pages = Math.ceil(total / PAGE_SIZE);
  const trail = history.state ?? [];
  const next = () => go({...state, after: hits.at(-1).id, version, page: page + 1}, [...trail, state.after ?? '']);
  // A page that was opened from a link knows no way back but to the first.
  const after = trail.at(-1);
  const previous = () => go({...state, after, version: after && version, page: after && page - 1}, trail.slice(0, -1));
  return element('div', {class: 'pager'},
      element('button', {id: 'previous', click: previous, disabled: page === 1},
          page > 2 && !after ? '← First' : '← Previous'),
      element('span', {id: 'page', class: 'quiet'}, `Page ${number(page)} of ${number(pages)}`),
      element('button', {id: 'next', click: next, disabled: page >= pages || !hits.length}, 'Next →'));
}

function submit() {
  go({
    index: byId('index').value,
    q: byId('query').value.trim(),
    sort: byId('sort').value,
    countBy: byId('count').value,
    explain: byId('explain').checked,
  });
}

byId('search-form').addEventListener('submit', event => {
  event.preventDefault();
  submit();
});
byId('index').addEventListener('change', () => go({index: byId('index').value, q: byId('query').value.trim()}));
for (const id of ['sort', 'count', 'explain']) {
  byId(id).addEventListener('change', submit);
}
