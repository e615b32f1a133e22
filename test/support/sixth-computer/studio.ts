/** What the turnstile brings to the studio. */
import { h } from 'preact';
import { peopleInside } from './system.ts';

export const turnstile = {
  name: 'turnstile',
  guide: { label: 'Turnstile', tryThis: 'Press + to go in and - to go out.', keys: '+-' },
  extend: (studio) => ({
    views: [
      {
        id: 'room',
        title: 'Room',
        render: () => h('p', null, `${peopleInside(studio.session.world)} in the room`),
      },
    ],
  }),
};
