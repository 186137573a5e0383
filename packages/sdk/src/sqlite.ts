export { type SqliteOptions, sqlite } from '@logfold/exporters/sqlite/sqlite';
