import { extname } from 'node:path';
import { CHART_FORMATS, chartText } from '../../chart/chart.ts';
import { chosenFormat } from '../../chart/formats.ts';
import { findSystem } from '../../engine/system.ts';
import { printWarning, STATUS } from '../output.ts';
import { loadSystems, type SystemOptions } from '../systems.ts';
import { refuseToOverwrite } from '../write-file.ts';
import { writePieces } from '../write-pieces.ts';

interface Options extends SystemOptions {
  readonly format?: string;
  readonly program?: string;
  readonly output?: string;
}

const FORMAT_OF_EXTENSION: Readonly<Record<string, string>> = {
  '.mmd': 'mermaid',
  '.mermaid': 'mermaid',
  '.dot': 'dot',
  '.gv': 'dot',
};

export async function main(name: string, component: string | undefined, options: Options): Promise<number> {
  const { output, program, module = [] } = options;
  const implied = FORMAT_OF_EXTENSION[extname(output ?? '').toLowerCase()];
  const format = chosenFormat(options.format ?? implied ?? 'svg', CHART_FORMATS);
  if (output !== undefined) refuseToOverwrite(output, module);
  const system = findSystem(await loadSystems(options), name);
  writePieces([await chartText(system, { component, format, program, onWarning: printWarning })], output);
  return STATUS.held;
}
