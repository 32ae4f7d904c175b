// Solves L Lᵀ x = b for groups of up to four vectors: forward through the branches, both ways
// through the trunk, and back through the branches.
import { backwardPanel, forwardPanel, Four, One, panelAt, Three, Two } from './panel';

/** The header that src/cholesky/solver.ts writes for each solve. */
@unmanaged
class Job {
  records: usize;
  branchStart: usize;
  branches: usize;
  permutation: usize;
  order: usize;
  trunkColumn: usize;
  panels: usize;
  work: usize;
  /** The distance between the work vectors of two groups. */
  workBytes: usize;
  /** The addresses of this many vectors follow. */
  count: usize;
}

function vectorOf(job: Job, index: usize): usize {
  return load<usize>(changetype<usize>(job) + offsetof<Job>() + 4 * min(index, job.count - 1));
}

function forwardPanels<Slot>(records: usize, first: usize, end: usize, work: usize): void {
  for (let p = first; p < end; p++) {
    const panel = panelAt(records, p);
    if (panel.width === 4) forwardPanel<Four, Slot>(panel, work);
    else if (panel.width === 1) forwardPanel<One, Slot>(panel, work);
    else if (panel.width === 3) forwardPanel<Three, Slot>(panel, work);
    else forwardPanel<Two, Slot>(panel, work);
  }
}

function backwardPanels<Slot>(records: usize, first: usize, end: usize, work: usize): void {
  for (let p = end; p > first; p--) {
    const panel = panelAt(records, p - 1);
    if (panel.width === 4) backwardPanel<Four, Slot>(panel, work);
    else if (panel.width === 1) backwardPanel<One, Slot>(panel, work);
    else if (panel.width === 3) backwardPanel<Three, Slot>(panel, work);
    else backwardPanel<Two, Slot>(panel, work);
  }
}

function lanesOf(job: Job, group: usize): usize {
  return min<usize>(4, job.count - 4 * group);
}

function slotBytes(job: Job, group: usize): usize {
  return lanesOf(job, group) > 2 ? 32 : 16;
}

function workOf(job: Job, group: usize): usize {
  return job.work + group * job.workBytes;
}

function sweepForward(job: Job, group: usize, first: usize, end: usize): void {
  if (lanesOf(job, group) > 2) forwardPanels<Four>(job.records, first, end, workOf(job, group));
  else forwardPanels<Two>(job.records, first, end, workOf(job, group));
}

function sweepBackward(job: Job, group: usize, first: usize, end: usize): void {
  if (lanesOf(job, group) > 2) backwardPanels<Four>(job.records, first, end, workOf(job, group));
  else backwardPanels<Two>(job.records, first, end, workOf(job, group));
}

/** Copies the rows of some panels into the work vector or out of it. Spare lanes repeat the last. */
function transfer(inward: bool, job: Job, group: usize, first: usize, end: usize): void {
  const lanes = lanesOf(job, group);
  const size = slotBytes(job, group);
  const v0 = vectorOf(job, 4 * group);
  const v1 = vectorOf(job, 4 * group + 1);
  const v2 = vectorOf(job, 4 * group + 2);
  const v3 = vectorOf(job, 4 * group + 3);
  const column = panelAt(job.records, first).column;
  const last = job.permutation + 4 * panelAt(job.records, end).column;
  let slot = workOf(job, group) + column * size;
  for (let at = job.permutation + 4 * column; at < last; at += 4, slot += size) {
    const i: usize = 8 * load<usize>(at);
    if (inward) {
      v128.store(slot, f64x2(load<f64>(v0 + i), load<f64>(v1 + i)));
      if (lanes > 2) v128.store(slot, f64x2(load<f64>(v2 + i), load<f64>(v3 + i)), 16);
    } else {
      store<f64>(v0 + i, load<f64>(slot));
      store<f64>(v1 + i, load<f64>(slot, 8));
      if (lanes > 2) {
        store<f64>(v2 + i, load<f64>(slot, 16));
        store<f64>(v3 + i, load<f64>(slot, 24));
      }
    }
  }
}

export function forwardBranch(branch: usize, _thread: usize, header: usize): void {
  const job = changetype<Job>(header);
  const first = load<usize>(job.branchStart + 4 * branch);
  const end = load<usize>(job.branchStart + 4 * branch, 4);
  for (let group: usize = 0; group * 4 < job.count; group++) {
    const size = slotBytes(job, group);
    const trunkBytes = (job.order - job.trunkColumn) * size;
    memory.fill(workOf(job, group) + job.order * size + branch * trunkBytes, 0, trunkBytes);
    inline.always(transfer(true, job, group, first, end));
    sweepForward(job, group, first, end);
  }
}

export function solveTrunk(group: usize, _thread: usize, header: usize): void {
  const job = changetype<Job>(header);
  const first = load<usize>(job.branchStart + 4 * job.branches);
  const end = job.panels;
  const trunk = workOf(job, group) + job.trunkColumn * slotBytes(job, group);
  const trunkBytes = (job.order - job.trunkColumn) * slotBytes(job, group);
  inline.always(transfer(true, job, group, first, end));
  for (let b: usize = 1; b <= job.branches; b++) {
    for (let at = trunk; at < trunk + trunkBytes; at += 16) {
      v128.store(at, f64x2.add(v128.load(at), v128.load(at + b * trunkBytes)));
    }
  }
  sweepForward(job, group, first, end);
  sweepBackward(job, group, first, end);
  for (let b: usize = 1; b <= job.branches; b++)
    memory.copy(trunk + b * trunkBytes, trunk, trunkBytes);
  inline.always(transfer(false, job, group, first, end));
}

export function backwardBranch(branch: usize, _thread: usize, header: usize): void {
  const job = changetype<Job>(header);
  const first = load<usize>(job.branchStart + 4 * branch);
  const end = load<usize>(job.branchStart + 4 * branch, 4);
  for (let group: usize = 0; group * 4 < job.count; group++) {
    sweepBackward(job, group, first, end);
    inline.always(transfer(false, job, group, first, end));
  }
}
