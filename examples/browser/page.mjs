import { bindScope, getLogger, otlp, setup, stdout, withScope } from 'logfold';

// The page's own server passes /v1/logs on to a Collector, which saves setting up CORS.
setup({ service: 'shop-web', exporters: [stdout(), otlp({ url: new URL('/v1/logs', location.href) })] });

const log = getLogger('checkout');

document.querySelector('button').addEventListener('click', () => {
  withScope({ 'cart.id': 7 }, () => {
    log.info('Paying with {Card}', 'visa', { password: 'hunter2' });
    // In a browser a scope ends at the first await or callback, unless the function is bound to it.
    setTimeout(bindScope(() => log.info('Paid')));
  });
});
