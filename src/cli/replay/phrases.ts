import { phrases, type Text, type Worder } from '../../messages/phrase.ts';

export const say = phrases('replay', {
  unknownComponent: {
    en: ({ name, help }: { name: string; help: Text }, worder: Worder) =>
      `--component: there is no component "${name}". ${worder(help)}`,
    pt: ({ name, help }, worder) => `--component: não há componente "${name}". ${worder(help)}`,
  },
  unseenEvent: {
    en: ({ name, help }: { name: string; help: Text }, worder: Worder) =>
      `--event: no "${name}" was delivered. ${worder(help)}`,
    pt: ({ name, help }, worder) => `--event: nenhum "${name}" foi entregue. ${worder(help)}`,
  },
  backwards: { en: '--to is earlier than --from', pt: '--to vem antes de --from' },
  nothingListed: { en: 'no event passes the filters', pt: 'nenhum evento passa pelos filtros' },
  input: { en: 'input', pt: 'entrada' },
  foreground: { en: 'foreground', pt: 'primeiro plano' },
  completion: { en: 'completion', pt: 'conclusão' },
  return: { en: 'return', pt: 'retorno' },
  times: {
    en: ({ times, until }: { times: number; until: string }) => `(${times} times, until ${until})`,
    pt: ({ times, until }) => `(${times} vezes, até ${until})`,
  },
});
