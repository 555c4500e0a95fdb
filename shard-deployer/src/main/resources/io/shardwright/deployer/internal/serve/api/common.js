// What both views use. Nothing here, or anywhere on the page, parses a string as HTML.

export const byId = id => document.getElementById(id);

/** Makes an element. A child that is a string becomes a text node, and an absent one is skipped. */
export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      node.addEventListener(name, value);
    } else if (value !== false) {
      node.setAttribute(name, value);
    }
  }
  fill(node, children);
  return node;
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
}

export const notice = (...text) => element('p', {class: 'notice', role: 'alert'}, text);

export const quiet = (...text) => element('span', {class: 'quiet'}, text);

export const number = value => value.toLocaleString('en');

export const count = (value, one, many = `${one}s`) => `${number(value)} ${value === 1 ? one : many}`;

/** Tells whether an index or a version holds what a content server reads, and no documents. */
export const isContent = ({format = 'native'}) => format !== 'native' && format !== 'lucene';

/** A double cannot hold every 64-bit integer, so those that it would round keep their digits. */
function keepDigits(key, value, context) {
  return Number.isInteger(value) && !Number.isSafeInteger(value) && context ? context.source : value;
}

/** Calls this node. A refusal throws an error with the node's sentence and its code. */
export async function call(path, parameters) {
  const token = sessionStorage.getItem('token');
  let response;
  let body;
  try {
    response = await fetch(`v1/${path}`, {
      method: parameters ? 'POST' : 'GET',
      headers: token ? {Authorization: `Bearer ${token}`} : {},
      body: parameters,
    });
    body = JSON.parse(await response.text(), keepDigits);
  } catch {
    throw new Error('The node does not answer.');
  }
  if (response.status === 401) {
    dispatchEvent(new Event('unauthorized'));
  }
  if (!response.ok) {
    throw Object.assign(new Error(body.error), {code: body.code});
  }
  return {body, version: response.headers.get('Index-Version')};
}
