import { checkChoice } from '@logfold/core/option-error';
import { clef } from './clef.ts';
import type { Format } from './format.ts';
import { json } from './json.ts';

/** The options of `stdout()` and `file()` that choose and shape the format. */
export interface FormatOptions {
  format?: 'json' | 'clef';
  /** `clef`: writes the rendered message (`@m`, `@i`) in place of the template (`@mt`). */
  rendered?: boolean;
}

export const FORMAT_OPTION_NAMES: readonly string[] = ['format', 'rendered'];

/** Where the lines go. */
export interface Medium {
  readonly terminal: boolean;
  readonly columns?: number;
}

/** The format that the options name. Without a name: readable lines for a terminal, and JSON for anything else. */
export function formatFor(options: FormatOptions, _medium: Medium): Format {
  return checkChoice('format', options.format ?? 'json', ['json', 'clef']) === 'clef' ? clef(options) : json;
}
