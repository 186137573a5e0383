/** Two requests at once, each with a key in three places and a secret. It is CommonJS so that Jest can load it. */
module.exports = ({ addToScope, getLogger, withScope }) => {
  const log = getLogger('shop');
  const request = (id, millis) =>
    withScope({ 'request.id': id, step: 'start' }, async () => {
      await new Promise((resolve) => setTimeout(resolve, millis));
      await withScope({ step: 'cart' }, async () => {
        addToScope({ items: 3 });
        await null;
        log.info('Paid {Amount} € for {Id}', 12.5, id, { step: 'pay', password: 'hunter2' });
      });
    });
  return Promise.all([request('slow', 20), request('fast', 0)]);
};
