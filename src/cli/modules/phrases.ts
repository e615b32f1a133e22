import { phrases, type Text, type Worder } from '../../messages/phrase.ts';

export const say = phrases('modules', {
  cannotLoad: {
    en: ({ file, place, cause }: { file: string; place: string; cause: string }) =>
      `cannot load the module ${file}: ${place && `${place}: `}${cause}`,
    pt: ({ file, place, cause }) =>
      `não foi possível carregar o módulo ${file}: ${place && `${place}: `}${cause}`,
  },
  noSuchFile: {
    en: ({ file }: { file: string }) => `cannot load the module ${file}: there is no such file`,
    pt: ({ file }) => `não foi possível carregar o módulo ${file}: esse arquivo não existe`,
  },
  neverLoads: {
    en: ({ file }: { file: string }) =>
      `cannot load the module ${file}: it ends the process, or awaits something that never comes`,
    pt: ({ file }) =>
      `não foi possível carregar o módulo ${file}: ele encerra o processo, ou espera algo que nunca chega`,
  },
  noSystem: {
    en: ({ file }: { file: string }) =>
      `${file}: it exports no system and no machine; export one made by defineSystem, or write: export default { machine }`,
    pt: ({ file }) =>
      `${file}: não exporta nenhum sistema nem máquina; exporte um feito por defineSystem, ou escreva: export default { machine }`,
  },
  noMachine: {
    en: ({ file }: { file: string }) => `${file}: it exports no machine; write: export default { machine }`,
    pt: ({ file }) => `${file}: não exporta nenhuma máquina; escreva: export default { machine }`,
  },
  severalMachines: {
    en: ({ file, names }: { file: string; names: readonly string[] }) =>
      `${file}: it exports the machines ${names.join(', ')}; name one, as in ${file}#${names[0]}, or write: export default { machine }`,
    pt: ({ file, names }) =>
      `${file}: exporta as máquinas ${names.join(', ')}; escolha uma, como em ${file}#${names[0]}, ou escreva: export default { machine }`,
  },
  noSuchExport: {
    en: ({ file, name, advice }: { file: string; name: string; advice: Text }, worder: Worder) =>
      `${file}: it exports no machine "${name}". ${worder(advice)}`,
    pt: ({ file, name, advice }, worder) => `${file}: não exporta a máquina "${name}". ${worder(advice)}`,
  },
});
