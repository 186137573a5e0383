const logfold = require('logfold');
const job = require('./job.cjs');

test.each(['http/protobuf', 'http/json'])(
  'delivers %s',
  async (protocol) => {
    const provider = logfold.setup({
      detectors: ['os'],
      exporters: [logfold.stdout(), logfold.otlp({ url: process.env.RECEIVER, protocol })],
    });
    await job(logfold);
    await provider.shutdown();
    expect(provider.stats().exporters).toMatchObject([{ delivered: 2 }, { delivered: 2 }]);
  },
  60_000,
);
