import fc from 'fast-check';

// Property tests are repeatable. SEED=<number> explores other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_260_102) });
