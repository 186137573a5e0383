import { CapturedResource } from '@logfold/core/resource';
import type { Attributes } from '@logfold/core/value';
import type { SetupOptions } from './options.ts';
import { VERSION } from './version.ts';

/** The resource: the defaults, then what was detected, then each layer of options. `clean` redacts it. */
export function buildResource(
  layers: readonly SetupOptions[],
  detected: readonly object[],
  clean: ((list: Attributes) => Attributes) | undefined,
): CapturedResource {
  const defaults = {
    // The stock SDK has the whole of argv0 here, which can be a path with a user's name in it.
    'service.name': `unknown_service:${process.argv0?.split(/[\\/]/).at(-1) || 'node'}`,
    'telemetry.sdk.language': 'nodejs',
    'telemetry.sdk.name': 'logfold',
    'telemetry.sdk.version': VERSION,
  };
  const given = layers.flatMap(({ resource = {}, service, version, environment }) => [
    resource,
    {
      'service.name': service || undefined,
      'service.version': version || undefined,
      'deployment.environment.name': environment || undefined,
    },
  ]);
  return CapturedResource.from([defaults, ...detected, ...given], clean);
}
