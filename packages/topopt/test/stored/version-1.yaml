version: 1
domain: { x: [0, 1.5], y: [0, 1] }
cells: [6, 4]
time: { end: 1, slabs: 2, nodes: 8, tolerance: 1.0e-5, scheme: spectral }
space: { nodes: 2, scheme: continuous, operator: lgl }
material:
  conductivity: { min: 0.03, max: 3, penalty: 3 }
  capacity: { min: 0.5, max: 1, penalty: 2 }
source: (1 + sin(4 * t)) * (y > 0.25)
initial: 0.1
boundaries:
  - { side: ymin, where: abs(x - 0.75) < 0.25, temperature: 0 }
  - { side: xmin, flux: 0.2 * t }
  - { side: ymax, convection: { coefficient: 0.5, ambient: 0.1 } }
objective: { type: power-mean, power: 8, where: y > 0.25 }
design:
  volume: 0.4
  start: 0.35
  filter: 0.3
  projection: { beta: [2, 4], eta: 0.5 }
  fixed: [{ where: y < 0.25 && abs(x - 0.75) < 0.25, density: 1 }]
  symmetry: [x]
optimizer: { method: gcmma, iterations: 8, tolerance: 1.0e-4 }
