export { type ElasticsearchOptions, elasticsearch } from '@logfold/exporters/backends/elasticsearch';
export { type SeqOptions, seq } from '@logfold/exporters/backends/seq';
export { type TypeGuardOptions, TypeGuardProcessor, type TypesOption } from '@logfold/processors/types/guard';
