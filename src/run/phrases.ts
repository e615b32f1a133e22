import { phrases, type Text, type Worder } from '../messages/phrase.ts';

export const say = phrases('run', {
  missed: {
    en: ({ place, time, miss }: { place: string; time: string; miss: Text }, word: Worder) =>
      `${place}: at ${time}, ${word(miss)}`,
    pt: ({ place, time, miss }, word) => `${place}: em ${time}, ${word(miss)}`,
  },
  within: {
    en: ({ duration }: { duration: string }) => `after waiting ${duration} for it,`,
    pt: ({ duration }) => `após esperar ${duration} por isso,`,
  },
  throughout: {
    en: ({ duration }: { duration: string }) => `before ${duration} had passed,`,
    pt: ({ duration }) => `antes de se passarem ${duration},`,
  },
  expectation: { en: 'An `expect` step', pt: 'Um passo `expect`' },
  endOfRun: { en: "The system's `failures`", pt: 'A função `failures` do sistema' },
});
