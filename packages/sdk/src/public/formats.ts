export { type FormatFunction, type FormatOptions, registerFormat } from '@logfold/formats/named';
