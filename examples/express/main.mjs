// Express, with request bodies logged and a failing route.
import { once } from 'node:events';
import express from 'express';
import { addToScope, setup } from 'logfold';
import { requestLogger } from 'logfold/http';

setup({ service: 'shop' });
const requests = requestLogger({ requestBody: true });

const app = express();
app.use(requests.express);
app.use(express.json());
app.post('/login', (request, response) => {
  addToScope({ 'user.name': request.body.user });
  response.sendStatus(204);
});
app.get('/orders/:id', () => {
  throw new Error('The database is down');
});
app.use(requests.expressErrors);
app.use((_error, _request, response, _next) => response.sendStatus(500));

const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');

const origin = `http://127.0.0.1:${server.address().port}`;
const body = JSON.stringify({ user: 'ada', password: 'not-logged' });
await fetch(`${origin}/login`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
await fetch(`${origin}/orders/42`);
server.close();
