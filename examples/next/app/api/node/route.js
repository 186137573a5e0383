import { order } from '../../order.js';

export const POST = order;
