import * as logfold from 'logfold';
import * as bridges from 'logfold/bridges';
import * as methods from 'logfold/methods';
import { refusals } from './refusals.mjs';

Object.assign(globalThis, logfold, bridges, methods, { refusals, log: logfold.getLogger('page') });
