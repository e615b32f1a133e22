import type { Component, ComponentKind } from '../engine/component.ts';
import { chartKind } from './chart/kind.ts';

/** A component that names no kind is a chart. */
export function kindOf(component: Component): ComponentKind {
  return component.kind ?? chartKind;
}
