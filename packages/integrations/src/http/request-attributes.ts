import { keyOf } from '@logfold/core/key';
import { Attributes } from '@logfold/core/value';
import { chainRedactor, standardRedactor } from '../bridges/redactor.ts';
import type { BodySample } from './body-sample.ts';
import type { Exchange, Side } from './exchange.ts';
import { maskQuery } from './query.ts';
import type { HeaderChoice } from './rules.ts';

const METHOD = keyOf('http.request.method');
const ORIGINAL_METHOD = keyOf('http.request.method_original');
const ROUTE = keyOf('http.route');
const STATUS = keyOf('http.response.status_code');
const SCHEME = keyOf('url.scheme');
const PATH = keyOf('url.path');
const QUERY = keyOf('url.query');
const CLIENT = keyOf('client.address');
const USER_AGENT = keyOf('user_agent.original');
const REQUEST_SIZE = keyOf('http.request.body.size');
const RESPONSE_SIZE = keyOf('http.response.body.size');
const DURATION = keyOf('duration_ms');
const SLOW = keyOf('request.slow');
const ABORTED = keyOf('request.aborted');

const KNOWN_METHODS = new Set('GET HEAD POST PUT DELETE CONNECT OPTIONS TRACE PATCH QUERY'.split(' '));
/** Clients choose their headers, and may not push what the handlers added past the limit on attributes. */
const MAX_HEADERS = 40;
const URL_HEADER = /(?:^referer|location|-ur[il])$/;

/** An OAuth redirect has its token after the "#". */
const maskUrl = (url: string): string =>
  standardRedactor().mask(url.replace(/(?<=[?#])[^#]+/g, (query) => maskQuery(query)));

function addHeaders(into: Attributes, exchange: Exchange, side: Side, choice: HeaderChoice): void {
  const headers = new Attributes();
  for (const name of choice === true ? exchange.headerNames(side) : choice) {
    const value = exchange.header(side, name);
    if (value === undefined) continue;
    if (choice === true && headers.keys.length >= MAX_HEADERS) headers.dropped++;
    else {
      const values = [value].flat().map((one) => (URL_HEADER.test(name) ? maskUrl(String(one)) : String(one)));
      headers.add(keyOf(`http.${side}.header.${name}`), values);
    }
  }
  into.addAll(chainRedactor() === undefined ? standardRedactor().attributes(headers) : headers);
}

function addBody(into: Attributes, exchange: Exchange, side: Side, sample: BodySample): void {
  const { rules, rule } = exchange;
  if (!rules.wantsBody(rule, `${side}Body`)) return;
  const size = side === 'request' ? exchange.requestBytes : exchange.responseBytes;
  if (size === 0) return;
  const [part, text] = sample.describe(rule.fullBody ? 'cut' : rules.longBody);
  into.add(keyOf(`http.${side}.body.${part}`), text);
  if (into.indexOf(`http.${side}.header.content-type`) < 0) addHeaders(into, exchange, side, ['content-type']);
}

const isEmpty = (choice: HeaderChoice): boolean => choice !== true && choice.length === 0;

/** What a request's record says of it, in the names of the semantic conventions where they have one. */
export function requestAttributes(exchange: Exchange, slow: boolean): Attributes {
  const { rules, method, route, query, status, client, requestBytes, responseBytes } = exchange;
  const known = KNOWN_METHODS.has(method);
  const list = new Attributes([METHOD, PATH], [known ? method : '_OTHER', exchange.path]);
  if (!known) list.add(ORIGINAL_METHOD, method);
  if (route !== undefined) list.add(ROUTE, route);
  if (query !== undefined) list.add(QUERY, maskQuery(query));
  if (status !== undefined) list.add(STATUS, status);
  list.add(DURATION, exchange.millis);
  if (slow) list.add(SLOW, true);
  if (exchange.aborted) list.add(ABORTED, true);
  if (requestBytes !== undefined) list.add(REQUEST_SIZE, requestBytes);
  if (responseBytes !== undefined) list.add(RESPONSE_SIZE, responseBytes);
  list.add(SCHEME, exchange.scheme);
  if (client !== undefined) list.add(CLIENT, client);
  const userAgent = exchange.headerText('request', 'user-agent');
  if (userAgent !== undefined) list.add(USER_AGENT, userAgent);

  if (!isEmpty(rules.requestHeaders)) addHeaders(list, exchange, 'request', rules.requestHeaders);
  if (status !== undefined && !isEmpty(rules.responseHeaders)) {
    addHeaders(list, exchange, 'response', rules.responseHeaders);
  }
  if (exchange.requestBody !== undefined) addBody(list, exchange, 'request', exchange.requestBody);
  if (exchange.responseBody !== undefined) addBody(list, exchange, 'response', exchange.responseBody);
  return list;
}
