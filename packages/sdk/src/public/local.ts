export { type StdoutOptions, stdout } from '@logfold/exporters/stdout';
