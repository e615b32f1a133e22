import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.KEYLOOM_SEED ?? 1984) });
