import { serverless } from 'logfold';
import { after } from 'next/server';
import { order } from '../../order.js';

export const runtime = 'edge';

// The edge runtime has no exit at which to deliver, so each call flushes once its reply has gone.
export const POST = serverless(order, { waitUntil: after });
