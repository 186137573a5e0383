// `node --import logfold/register app.js` sets logging up from the environment alone.
import { setup } from './setup.ts';

setup();
