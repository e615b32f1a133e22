/** The links between a model's components, and what may go wrong on them. Devices are not on the network. */
import type { Envelope, Message } from './envelope.ts';
import type { Wiring } from './wiring.ts';

/** How many envelopes have been lost and duplicated so far. */
export interface Mishaps {
  readonly lost: number;
  readonly duplicated: number;
}

export const NO_MISHAPS: Mishaps = { lost: 0, duplicated: 0 };

/** A way to take an envelope other than as it was sent. */
export interface Variant {
  /** The index of the alternative that is delivered in place of its event. */
  readonly alternative?: number;
  /** `lost`: it never arrives. `duplicated`: it arrives, and a copy stays first in its queue. */
  readonly mishap?: keyof Mishaps;
}

export function isOnNetwork({ network, components }: Wiring, from: string, to: string): boolean {
  return network !== undefined && from !== to && !components[from]?.isDevice && !components[to]?.isDevice;
}

const NO_VARIANTS: readonly Variant[] = [];

export function variantsOf(
  { from, to, alternatives }: Envelope,
  wiring: Wiring,
  mishaps: Mishaps = NO_MISHAPS,
): readonly Variant[] {
  const others = alternatives?.map((_, alternative) => ({ alternative })) ?? NO_VARIANTS;
  if (!isOnNetwork(wiring, from, to)) return others;
  const { losses = 0, duplicates = 0 } = wiring.network ?? {};
  const duplicated = mishaps.duplicated < duplicates ? [{}, ...others] : [];
  return [
    ...others,
    ...(mishaps.lost < losses ? [{ mishap: 'lost' as const }] : []),
    ...duplicated.map((variant) => ({ ...variant, mishap: 'duplicated' as const })),
  ];
}

export function isPlain({ alternative, mishap }: Variant): boolean {
  return alternative === undefined && mishap === undefined;
}

export function isOffered(variant: Variant, offered: readonly Variant[]): boolean {
  return (
    isPlain(variant) ||
    offered.some((one) => one.alternative === variant.alternative && one.mishap === variant.mishap)
  );
}

export function eventOf({ event, alternatives }: Envelope, { alternative }: Variant): Message {
  return alternative === undefined ? event : (alternatives?.[alternative] ?? event);
}
