export { type TypeGuardOptions, TypeGuardProcessor, type TypesOption } from '@logfold/processors/types/guard';
