import { setTimeout as sleep } from 'node:timers/promises';
import { setup, stdout } from 'logfold';
import { logChanges, logged, loggedProxy, methodStats, progress, timed } from 'logfold/methods';

setup({ exporters: [stdout({ format: 'pretty', tree: true })] });

class Customers {
  #rows = new Map();

  async save(customer) {
    await sleep(5);
    logChanges(this.#rows.get(customer.id), customer, { type: 'Customer' });
    this.#rows.set(customer.id, customer);
  }
}

const customers = loggedProxy(new Customers(), { args: 'skip', entry: false });

// In TypeScript, write @logged above a method or a class.
const connect = logged(function connect(user, password) {
  if (password !== 'hunter2') throw new Error(`wrong password for ${user}`);
  return { connected: true };
});

const rows = [
  { id: 1, city: 'Oslo', password: 'first' },
  { id: 1, city: 'Rome', password: 'second' },
];

await timed('Import {File}', 'customers.csv', async () => {
  connect('importer', 'hunter2');
  const imported = progress('Rows', { total: rows.length });
  for (const row of rows) {
    await customers.save(row);
    imported.advance();
  }
});

console.table(methodStats(), ['name', 'count', 'failures', 'median']);
