import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Language } from '../../messages/phrase.ts';
import { preference } from '../browser.ts';
import { language, setLanguage } from '../language.ts';
import type { StudioProps } from './controls.tsx';

/** Each in its own words, for a reader who cannot read the other. */
const NAMES: Readonly<Record<Language, { tag: string; name: string }>> = {
  en: { tag: 'en', name: 'English' },
  pt: { tag: 'pt-BR', name: 'Português' },
};

export function LanguageButton({ studio }: StudioProps): JSX.Element {
  const spoken = language();
  const other = spoken === 'en' ? 'pt' : 'en';
  useLayoutEffect(() => {
    document.documentElement.lang = NAMES[spoken].tag;
  }, [spoken]);
  const change = (): void => {
    preference('language', other);
    setLanguage(other);
  };
  return (
    <button type="button" lang={NAMES[other].tag} onClick={() => studio.act(change)}>
      {NAMES[other].name}
    </button>
  );
}
