import { extname } from 'node:path';
import { CHART_FORMATS, type ChartOptions, chartText, machineChartText } from '../../chart/chart.ts';
import { chosenFormat } from '../../chart/formats.ts';
import { UNNAMED_MACHINE } from '../../chart/names.ts';
import { findSystem } from '../../engine/system.ts';
import { outputLanguage } from '../language.ts';
import { printWarning, STATUS } from '../output.ts';
import { isModuleName, loadExport, loadSystems, moduleNameOf, type SystemOptions } from '../systems.ts';
import { refuseToOverwrite } from '../protected-files.ts';
import { writePieces } from '../write-pieces.ts';

interface Options extends SystemOptions, Omit<ChartOptions, 'format'> {
  readonly format?: string;
  readonly output?: string;
}

const FORMAT_OF_EXTENSION: Readonly<Record<string, string>> = {
  '.mmd': 'mermaid',
  '.mermaid': 'mermaid',
  '.dot': 'dot',
  '.gv': 'dot',
};

async function moduleText(name: string, options: ChartOptions): Promise<string> {
  const found = await loadExport(name);
  if ('systems' in found) return chartText(found.systems[0], options);
  const { machine } = found.spec;
  const ownName = found.exportName === 'default' ? 'machine' : found.exportName;
  return machineChartText(machine, machine.id === UNNAMED_MACHINE ? ownName : undefined, options);
}

export async function main(name: string, component: string | undefined, options: Options): Promise<number> {
  const { output, module = [] } = options;
  const implied = FORMAT_OF_EXTENSION[extname(output ?? '').toLowerCase()];
  const format = chosenFormat(options.format ?? implied ?? 'svg', CHART_FORMATS);
  if (output !== undefined)
    refuseToOverwrite(
      output,
      [...module, name].map((one) => moduleNameOf(one).file),
    );
  const request = { ...options, component, format, language: outputLanguage(), onWarning: printWarning };
  const systems = await loadSystems(options);
  const isFile = isModuleName(name) && !systems.some((system) => system.name === name);
  writePieces(
    [await (isFile ? moduleText(name, request) : chartText(findSystem(systems, name), request))],
    output,
  );
  return STATUS.held;
}
