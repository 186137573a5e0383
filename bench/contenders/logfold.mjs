import { getLogger, otlp, setup, withScope } from 'logfold';

export function create({ variant, url }) {
  const provider = setup({ dedup: variant === 'off' ? 'off' : undefined, exporters: url && [otlp({ url })] });
  const log = getLogger('bench');
  return {
    scope: withScope,
    info: log.info,
    text: log.info,
    error: log.error,
    charged: (amount, item, order) => log.info('Charged {amount} for {item} in order {order}', amount, item, order),
    flush: () => provider.forceFlush(),
  };
}
