# A heated rod, insulated on the left and held cold on the right. Where should its conductor go?
#
#   bicone optimize rod.yaml --out out/rod
#
# After Nataj, Appel and Alexandersen's space-time spectral element method for topology
# optimisation of transient heat conduction.
version: 1

# One axis makes the problem 1D. Each cell has one density, from 0 to 1.
domain: { x: [0, 1] }
cells: [50]

# One slab of 15 Gauss-Lobatto nodes in time. Leave out slabs and nodes to have them chosen.
time: { end: 1, slabs: 1, nodes: 15 }
space: { nodes: 5 } # in each cell, so the temperature is a quartic there

# The conductivity is min + (max - min) * density^penalty. The capacity is 1 unless given.
material:
  conductivity: { min: 0.01, max: 1, penalty: 3 }

# Heat released per unit volume and time: a number, or a formula in x and t.
source: 10 + sin(10 * (x + t)) + sin(10 * t)
initial: 0 # the temperature at time 0

# An end that is not listed is insulated.
boundaries:
  - { side: xmax, temperature: 0 }

# The integral of the squared temperature over space and time.
objective: { type: squared-temperature }

design: { volume: 0.5 } # the upper bound on the mean density

# It stops early when no density moves by more than the tolerance.
optimizer: { iterations: 200, tolerance: 1.0e-4 }
