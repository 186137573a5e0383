'use client';

import { getLogger } from 'logfold';

const log = getLogger('checkout');

export default function Page() {
  return (
    <button type="button" onClick={() => log.info('Paying with {Card}', 'visa')}>
      Pay
    </button>
  );
}
