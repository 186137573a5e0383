// `node --import logfold/register app.js` sets logging up from the environment alone.
import { sqlite } from '@logfold/exporters/sqlite/sqlite';
import { registerExporter } from './registry.ts';
import { setup } from './setup.ts';

registerExporter('sqlite', sqlite);
setup();
