export { factorBranch, factorPanels, updateTrunk } from './factor';
export { advance, applyLevel, prolong, restrict, smoothBackward, smoothForward } from './multigrid';
export { backwardBranch, forwardBranch, solveTrunk } from './substitute';
