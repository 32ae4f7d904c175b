import block from '../../../cli/examples/block.yaml?raw';
import heatSink from '../../../cli/examples/heat-sink.yaml?raw';
import rod from '../../../cli/examples/rod.yaml?raw';
import spreader from '../../../cli/examples/spreader.yaml?raw';

function coarser(text: string, cells: readonly number[], iterations: number): string {
  return text
    .replace(/^cells: .*/m, `cells: [${cells.join(', ')}]`)
    .replace(/iterations: \d+/, `iterations: ${iterations}`);
}

/** The command line's examples, the larger ones on coarser grids so that they suit a phone. */
export const EXAMPLES = [
  { name: 'heat-sink', title: 'Heat sink (2D)', text: coarser(heatSink, [80, 80], 150) },
  { name: 'spreader', title: 'Heat spreader (2D)', text: spreader },
  { name: 'block', title: 'Cooled block (3D)', text: coarser(block, [24, 24, 24], 40) },
  { name: 'rod', title: 'Rod (1D)', text: rod },
] as const;

export const SHOWCASE = coarser(heatSink, [80, 80], 80);
