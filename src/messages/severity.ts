/** The "error:" or "warning:" before a message. */
import { join, type Phrase, phrases, type Text, type Worder } from './phrase.ts';

export type Severity = 'error' | 'warning' | 'note' | 'failed';

const unchanged = ({ text }: { text: Text }, word: Worder): string => word(text);

const say = phrases('severity', {
  error: { en: 'error', pt: 'erro' },
  warning: { en: 'warning', pt: 'aviso' },
  note: { en: 'note', pt: 'nota' },
  failed: { en: 'failed', pt: 'falhou' },
  stated: { en: unchanged, pt: unchanged },
});

const STATED = say.stated({ text: '' }).code;

export function severityName(severity: Severity): Phrase {
  return say[severity]();
}

/** Marks a message that says its own severity, as an assembler's does after the place. */
export function statingSeverity(text: Text): Phrase {
  return say.stated({ text });
}

export function withSeverity(severity: Severity, text: Text): Text {
  return typeof text !== 'string' && text.code === STATED ? text : join([severityName(severity), text], ': ');
}
